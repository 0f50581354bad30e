"""The finish on top of Qt's Fusion style.

A widget opts in with a `role` property: `title`, `heading` or `muted` for a label, `primary` for a button, `card` for
a frame.
"""

from string import Template

_SHEET = Template("""
QToolTip { background: $base; color: $text; border: 1px solid $border; padding: 5px; }
QMenuBar { background: $window; padding: 1px 4px; }
QMenuBar::item { padding: 4px 9px; border-radius: 4px; background: transparent; }
QMenuBar::item:selected { background: $hover; }
QMenu { background: $base; border: 1px solid $border; padding: 4px; }
QMenu::item { padding: 4px 20px 4px 10px; border-radius: 4px; }
QMenu::item:selected { background: $accent_soft; color: $text; }
QMenu::item:disabled { color: $disabled; }
QMenu::icon, QMenu::indicator { left: 5px; }
QMenu::icon:checked { background: $accent_soft; border: 1px solid $accent; border-radius: 3px; padding: 1px; }
QMenu::separator { height: 1px; background: $line; margin: 4px 6px; }
QMainWindow::separator { background: $window; width: 5px; height: 5px; }
QMainWindow::separator:hover, QSplitter::handle:hover { background: $accent_soft; }
QToolBar { background: $window; border: 0; spacing: 2px; padding: 2px 6px; }
QToolBar#toolbar { border-bottom: 1px solid $border; }
QToolBar::separator { background: $border; width: 1px; margin: 6px 5px; }
QToolButton { border: 1px solid transparent; border-radius: 5px; padding: 3px; background: transparent; }
QToolButton[popupMode="1"] { padding-right: 16px; }
QToolButton:hover { background: $hover; }
QToolButton:focus { border-color: $accent; }
QToolButton:pressed, QToolButton:checked { background: $accent_soft; }
QToolBar#pages { padding: 4px 3px; spacing: 2px; border-right: 1px solid $border; }
QToolBar#pages QToolButton { min-width: 60px; padding: 6px 0 4px 0; font-size: 11px; }
QStatusBar { background: $window; border-top: 1px solid $border; color: $muted; }
QStatusBar::item { border: 0; }
QLineEdit { background: $base; border: 1px solid $border; border-radius: 4px; padding: 2px 3px; }
QLineEdit:focus { border-color: $accent; }
QLineEdit:disabled { background: $window; border-color: $line; }
QAbstractItemView QLineEdit { border-radius: 0; padding: 0; }
QComboBox QLineEdit, QAbstractSpinBox QLineEdit { border: 0; padding: 0; }
QDialogButtonBox { dialogbuttonbox-buttons-have-icons: 0; }
QPushButton { background: $base; border: 1px solid $border; border-radius: 5px; padding: 5px 13px; }
QPushButton:hover { background: $hover; }
QPushButton:focus { border-color: $accent; }
QPushButton:pressed, QPushButton:checked { background: $accent_soft; }
QPushButton:default, QPushButton[role="primary"] { background: $accent; border-color: $accent; color: $on_accent; }
QPushButton:default:focus, QPushButton[role="primary"]:focus { border-color: $text; }
QPushButton:disabled { background: $window; border-color: $line; color: $disabled; }
QLabel[role="title"] { font-size: 22px; font-weight: 600; }
QLabel[role="heading"] { font-weight: 600; }
QLabel[role="muted"] { color: $muted; }
QFrame[role="card"] { background: $base; border: 1px solid $border; border-radius: 8px; }
QFrame#offer { background: $base; border: 1px solid $muted; border-radius: 8px; }
QFrame#pane-header { border-bottom: 1px solid $border; }
QFrame#pane-header[active="true"] { border-bottom: 1px solid $accent; }
QFrame#selection-bar { border-top: 1px solid $border; }
QToolBar QToolButton::menu-indicator { image: none; }
QFrame#banner { background: $accent_soft; border-bottom: 1px solid $border; }
QFrame#banner QPushButton { padding: 3px 11px; }
QCheckBox::indicator:unchecked, QAbstractItemView::indicator:unchecked, QRadioButton::indicator:unchecked {
    width: 12px; height: 12px; border: 1px solid $muted; border-radius: 2px; background: $base; }
QRadioButton::indicator:unchecked { border-radius: 7px; }
QRadioButton::indicator:checked { width: 12px; height: 12px; border: 1px solid $accent; border-radius: 7px;
    background: qradialgradient(cx: 0.5, cy: 0.5, fx: 0.5, fy: 0.5, radius: 0.5, stop: 0.55 $accent, stop: 0.7 $base); }
QCheckBox::indicator:unchecked:disabled, QRadioButton::indicator:unchecked:disabled { border-color: $border; }
QHeaderView::section { background: $alternate; color: $muted; border: 0; border-right: 1px solid $line;
    border-bottom: 1px solid $border; padding: 4px 7px; }
QTableView { gridline-color: $line; }
QTableView, QTreeView, QListView { border: 1px solid $border; selection-background-color: $accent_soft;
    selection-color: $text; }
QTabWidget::pane { border: 0; border-top: 1px solid $border; }
QTabBar { qproperty-drawBase: 0; }
QTabBar::tab { background: transparent; color: $muted; padding: 6px 10px; border: 0;
    border-bottom: 2px solid transparent; }
QTabBar::tab:hover { color: $text; }
QTabBar::tab:selected { color: $text; border-bottom-color: $accent; }
QScrollBar { background: transparent; border: 0; }
QScrollBar:vertical { width: 12px; }
QScrollBar:horizontal { height: 12px; }
QScrollBar::handle { background: $border; border-radius: 4px; margin: 2px; }
QScrollBar::handle:vertical { min-height: 28px; }
QScrollBar::handle:horizontal { min-width: 28px; }
QScrollBar::handle:hover { background: $muted; }
QScrollBar::add-line, QScrollBar::sub-line { width: 0; height: 0; }
QScrollBar::add-page, QScrollBar::sub-page { background: transparent; }
""")


def style_sheet(colours: dict[str, str]) -> str:
    return _SHEET.substitute(colours)
