# PyInstaller's recipe for a folder that needs no Python. Install the wheel, not the clone, and then run:
#     pyinstaller program/ucheval.spec
import os

from PyInstaller.utils.hooks import collect_submodules, copy_metadata, get_package_paths

# Whole, with their sources: MkDocs reads themes as files, and `init` packs ucheval itself for GitHub Pages.
whole = ["ucheval", "mkdocs", "material", "docx", "fontpkg_noto_serif"]
# These are imported by name, from settings or entry points.
by_name = ["ucheval", "markdown", "pymdownx", "mkdocs.themes", "material.extensions", "fontTools.ttLib.tables"]

analysis = Analysis(
    [os.path.join(SPECPATH, "start.py")],
    datas=[(get_package_paths(name)[1], name) for name in whole] + copy_metadata("ucheval", recursive=True),
    hiddenimports=["material.templates", *(module for name in by_name for module in collect_submodules(name))],
    excludes=["tkinter", "PIL"],
)
program = EXE(PYZ(analysis.pure), analysis.scripts, exclude_binaries=True, name="ucheval", console=True)
COLLECT(program, analysis.binaries, analysis.datas, name="ucheval")
