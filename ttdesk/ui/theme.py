"""The light and the dark look, and icons that follow them."""

from dataclasses import dataclass

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QGuiApplication, QIcon, QPalette
from PySide6.QtWidgets import QApplication

from ttdesk.ui.icons import glyph_icon
from ttdesk.ui.style_sheet import style_sheet


@dataclass(frozen=True)
class Colours:
    dark: bool
    window: QColor
    base: QColor
    alternate: QColor
    hover: QColor
    line: QColor
    border: QColor
    text: QColor
    muted: QColor
    disabled: QColor
    accent: QColor
    accent_soft: QColor
    on_accent: QColor
    good: QColor
    warning: QColor
    bad: QColor


def _colours(dark: bool, codes: str) -> Colours:
    return Colours(dark, *(QColor(f"#{code}") for code in codes.split()))


LIGHT = _colours(
    False, "f4f5f8 ffffff f8f9fb e7eaf0 eceef2 d3d8e0 1d2433 5d6779 a5adba 2563eb dfe9fd ffffff 16834a b45f06 d12d2d"
)
DARK = _colours(
    True, "20242c 171a20 1c2027 2f3541 272c35 3b4250 e6e9ef 9ba5b7 5d6677 6ea2ff 263a5e 0d1526 4cc686 f0b04a ff7070"
)
_current = [LIGHT]


def colours() -> Colours:
    """Read these while painting: they change with the theme."""
    return _current[0]


def icon(name: str, colour: str = "text") -> QIcon:
    """A Material Design icon in one of the `Colours`, whichever theme is on."""
    return glyph_icon(name, lambda enabled: getattr(colours(), colour) if enabled else colours().disabled)


def blend(under: QColor, over: QColor, share: float) -> QColor:
    return QColor(
        round(under.red() + (over.red() - under.red()) * share),
        round(under.green() + (over.green() - under.green()) * share),
        round(under.blue() + (over.blue() - under.blue()) * share),
    )


def apply_theme(choice: str) -> None:
    """`light`, `dark`, or anything else to follow the system."""
    app = QApplication.instance()
    assert isinstance(app, QApplication)
    system_is_dark = QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
    chosen = DARK if choice == "dark" or (choice != "light" and system_is_dark) else LIGHT
    if chosen is colours() and app.styleSheet():
        return
    _current[0] = chosen
    if not app.styleSheet():
        app.setStyle("Fusion")
    app.setPalette(_palette(chosen))
    app.setStyleSheet(style_sheet({name: it.name() for name, it in vars(chosen).items() if isinstance(it, QColor)}))


def _palette(look: Colours) -> QPalette:
    role = QPalette.ColorRole
    palette = QPalette(look.window, look.window)
    texts = (role.WindowText, role.Text, role.ButtonText)
    for colour, roles in (
        (look.text, (*texts, role.ToolTipText)),
        (look.base, (role.Base, role.Button, role.ToolTipBase, role.Light)),
        (look.alternate, (role.AlternateBase,)),
        (look.line, (role.Midlight,)),
        (look.border, (role.Mid, role.Dark)),
        (look.muted, (role.PlaceholderText,)),
        (look.accent, (role.Highlight, role.Link, role.LinkVisited, role.Accent)),
        (look.on_accent, (role.HighlightedText,)),
    ):
        for each in roles:
            palette.setColor(each, colour)
    for each in texts:
        palette.setColor(QPalette.ColorGroup.Disabled, each, look.disabled)
    return palette
