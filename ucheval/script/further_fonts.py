"""Finds fonts for the letters that ours lacks: among those that the edition names, and then among those installed."""

import json
import os
import sys
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import NamedTuple

from ucheval.script.font import FontFile, is_in_font, read_font
from ucheval.script.scripts import script_of
from ucheval.system import cache as stored

_OF_OUR_FONT = ("Latin", "Greek", "Cyrillic", "")
_NEVER_PRINTED = "↓"


class FurtherFont(NamedTuple):
    """A font that supplies letters which our own font lacks."""

    family: str
    letters: str  # These letters are set in the font.
    file: str
    may_be_published: bool  # This is true if the edition names the font, or its licence is a free one.

    @property
    def faces(self) -> dict[str, Path]:
        """The files of the font's regular face and, if it has one, of its bold face."""
        regular = Path(self.file)
        bold = regular.with_name(regular.name.replace("Regular", "Bold"))
        return {"Regular": regular, "Bold": bold} if bold != regular and bold.is_file() else {"Regular": regular}


def _font_folders() -> list[Path]:
    if "UCHEVAL_FONTS" in os.environ:
        return [Path(name) for name in os.environ["UCHEVAL_FONTS"].split(os.pathsep) if name]
    home = Path.home()
    if sys.platform == "win32":
        users_folder = Path(os.environ.get("LOCALAPPDATA", home), "Microsoft", "Windows", "Fonts")
        return [users_folder, Path(os.environ.get("WINDIR", "C:/Windows"), "Fonts")]
    if sys.platform == "darwin":
        return [home / "Library/Fonts", Path("/Library/Fonts"), Path("/System/Library/Fonts")]
    return [home / ".local/share/fonts", home / ".fonts", Path("/usr/local/share/fonts"), Path("/usr/share/fonts")]


def _installed_font_files() -> list[Path]:
    files = (path for folder in _font_folders() for path in sorted(folder.rglob("*")))
    # Apple's LastResort has a box for every letter.
    return [path for path in files if path.suffix.lower() in (".ttf", ".otf", ".ttc") and "LastResort" not in path.name]


def _likeliest_first(files: list[Path], script: str, families: Sequence[str]) -> Iterator[FontFile]:
    """Yields the fonts that may be embedded, with the likeliest first, going by the names of their files.

    Upright fonts are preferred, then a family that the settings name, a font made for the script, and a serif font.
    """

    def likelihood(path: Path) -> tuple[bool, ...]:
        name = path.stem.lower()
        is_named = any(family.lower().replace(" ", "") in name.replace(" ", "") for family in families)
        is_upright = not any(style in name for style in ("bold", "italic", "oblique", "light", "thin"))
        is_for_the_script = bool(script) and script.lower().replace(" ", "") in name
        return is_upright, is_named, is_for_the_script, "serif" in name, "regular" in name

    for path in sorted(files, key=likelihood, reverse=True):
        with suppress(OSError, ValueError):
            if (font := read_font(path)).may_be_embedded:
                yield font


def _choose_covering_fonts(lacking: set[str], fonts: Iterable[FontFile]) -> Iterator[tuple[FontFile, set[str]]]:
    """Yields the first font that has all the letters, or else the fullest fonts in turn, each with its letters."""
    partial = []
    for font in fonts:
        if lacking <= font.letters:
            yield font, lacking
            return
        if lacking & font.letters:
            partial.append(font._replace(letters=font.letters & lacking))
    for font in sorted(partial, key=lambda font: -len(font.letters)):
        if given := lacking & font.letters:
            lacking = lacking - given
            yield font, given


def _search_fonts(
    letters: str, lacking: set[str], named: Sequence[FontFile], families: Sequence[str]
) -> Iterator[FurtherFont]:
    """Yields fonts for the lacking letters, one script at a time. The named fonts are tried before the installed."""
    installed = _installed_font_files()
    for script in sorted(set(map(script_of, lacking))):
        wanted = {letter for letter in lacking if script_of(letter) == script}
        chosen = list(_choose_covering_fonts(wanted, named))
        covered = [supplied for _, supplied in chosen]
        if rest := wanted.difference(*covered):
            chosen += _choose_covering_fonts(rest, _likeliest_first(installed, script, families))
        for font, supplied in chosen:
            if script not in _OF_OUR_FONT:
                # A word should be in one font, with its marks. Ours has ϣ, for one, but not ⲁ.
                alike = {sign for sign in letters if script_of(sign) == script or unicodedata.combining(sign)}
                supplied = supplied | (alike | set("".join(alike).upper())) & font.letters
            is_named = any(font.path == file.path for file in named)
            yield FurtherFont(font.family, "".join(sorted(supplied)), str(font.path), is_named or font.is_free)


def further_fonts(letters: Iterable[str], named: Sequence[FontFile], families: Iterable[str]) -> list[FurtherFont]:
    """Finds fonts for those of the letters that our own font lacks.

    `families` are the house fonts. A private-use letter gets no font, since each font means another by it.
    """
    signs = "".join(sorted(set(letters)))
    lacking = {sign for sign in signs if _is_printed(sign) and not is_in_font(sign)}
    if not lacking:
        return []
    return _cached_font_search(signs, frozenset(lacking), tuple(named), tuple(filter(None, families)), *_font_folders())


def _is_printed(sign: str) -> bool:
    is_control_picture = "\u2400" <= sign <= "\u241f"
    return unicodedata.category(sign)[0] not in "CZ" and sign != _NEVER_PRINTED and not is_control_picture


@cache
def _cached_font_search(
    letters: str, lacking: frozenset[str], named: tuple[FontFile, ...], families: tuple[str, ...], *_folders: Path
) -> list[FurtherFont]:
    """Searches for fonts, and caches the result on disk, since reading every installed font takes seconds."""
    paths = [font.path for font in named] + list(_installed_font_files())
    files = [(str(path), path.stat().st_size) for path in paths if path.exists()]
    key = stored.key("further fonts", letters, repr(families), repr(files))
    if data := stored.read(key):
        return [FurtherFont(*font) for font in json.loads(data)]
    fonts = list(_search_fonts(letters, set(lacking), named, families))
    stored.write(key, json.dumps(fonts).encode())
    return fonts
