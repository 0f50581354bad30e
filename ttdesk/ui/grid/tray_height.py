"""How high the tray is: as its content suggests, until the user drags it to a height of her own."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QObject, QTimer

from ttdesk.ui.docks import give_share, share_of

if TYPE_CHECKING:
    from ttdesk.ui.main_window import MainWindow

FEW = 6
SETTING = "window/tray_share"


class TrayHeight(QObject):
    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self._window, self._dock = window, window.docks["tray"]
        self._waiting = self._height_at_press = 0
        self._grown = False
        window.installEventFilter(self)
        window.session.replaced.connect(self._fit_soon)
        window.layout_reset.connect(self._forget)

    def follow(self, waiting: int) -> None:
        """The tray grows when it fills at a stroke, and gives the room back when it is empty."""
        before, self._waiting = self._waiting, waiting
        if (waiting > FEW and not before) or (self._grown and not waiting):
            self._fit_soon()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """The window itself gets the mouse only on the lines between its panels."""
        if event.type() == QEvent.Type.MouseButtonPress:
            self._height_at_press = self._dock.height()
        elif event.type() == QEvent.Type.MouseButtonRelease and self._height_at_press:
            if self._dock.height() != self._height_at_press:
                self._window.settings.setValue(SETTING, share_of(self._window, self._dock))
            self._height_at_press = 0
        return False

    def _forget(self) -> None:
        self._window.settings.remove(SETTING)
        self._fit_soon()

    def _fit_soon(self) -> None:
        QTimer.singleShot(0, self, self._fit)

    def _fit(self) -> None:
        chosen = self._window.settings.value(SETTING, 0.0, float)
        self._grown = self._waiting > FEW
        usual = 0.55 if self._grown else 0.2
        if self._dock.isVisible():
            give_share(self._window, self._dock, chosen if isinstance(chosen, float) and 0 < chosen < 1 else usual)
