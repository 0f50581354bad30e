# The PyInstaller recipe. `python3 packaging/bootstrap.py bundle` runs it.

import shutil
import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files, collect_dynamic_libs, collect_submodules
from PySide6.QtGui import QImage

HERE = Path(SPECPATH)
ROOT = HERE.parent
SOURCES = (ROOT / "ttdesk").rglob("*.py")

analysis = Analysis(
    [str(HERE / "frozen_main.py")],
    pathex=[str(ROOT)],
    binaries=collect_dynamic_libs("ortools", search_patterns=["*.dll", "*.dylib", "lib*.so*"]),
    datas=[
        (ROOT / "resources" / "examples" / "*.ttd", "ttdesk/data/resources/examples"),
        (ROOT / "resources" / "*.*", "ttdesk/data/resources"),
        (ROOT / "docs", "ttdesk/data/docs"),
        (HERE / "ttdesk.desktop", "."),
        (HERE / "ttdesk-mime.xml", "."),
        *collect_data_files("ttdesk"),
        *collect_data_files("qtawesome", includes=["fonts/materialdesignicons6*"]),
        *collect_data_files("reportlab", includes=["fonts/Vera*", "fonts/bitstream*"]),
        *collect_data_files("tzdata"),
    ],
    # Commands, formats, jobs and parts of the window are imported by name.
    hiddenimports=[
        *(".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__") for path in SOURCES),
        *collect_submodules("ortools.util.python"),
        *collect_submodules("tzdata"),
        "PySide6.QtSvg",
        "qtawesome",
    ],
    excludes=["hypothesis", "mypy", "pytest", "setuptools", "tkinter"],
    # The compiled kernel is cached under a digest of its source files.
    module_collection_mode={"ttdesk": "pyz+py"},
)
modules = PYZ(analysis.pure)

icon = None
if sys.platform != "linux":
    icon = str(Path(workpath, "icon.png"))
    QImage(str(ROOT / "resources" / "icon.svg")).save(icon)

# Windows and macOS tie a console to the program itself, so commands get a program of their own there.
consoles = {"ttdesk": True} if sys.platform == "linux" else {"ttdesk-cli": True, "ttdesk": False}
programs = [
    EXE(modules, analysis.scripts, exclude_binaries=True, name=name, console=console, icon=icon, upx=False)
    for name, console in consoles.items()
]
folder = COLLECT(*programs, analysis.binaries, analysis.datas, name="ttdesk", upx=False)

if sys.platform == "linux":
    shutil.copy(HERE / "add-to-desktop.sh", Path(DISTPATH, "ttdesk"))
elif sys.platform == "darwin":
    BUNDLE(folder, name="ttdesk.app", icon=icon)
