"""Fills the edition's languages into the style sheet, and makes the fonts that it loads."""

import json

from ucheval.dictionary.lexicon import Lexicon
from ucheval.export import fonts
from ucheval.export.font_choice import FontChoice
from ucheval.model.language import ROLES

_OUR_FONT = '"Edition Serif"'


def style_files(lexicon: Lexicon, style: str, prose: str) -> dict[str, bytes]:
    """Returns the style sheet and the fonts, by their paths below the docs folder.

    `prose` is the text of the editors' own pages.
    """
    edition = lexicon.edition
    choice = FontChoice(lexicon)
    letters = fonts.beyond_the_usual(choice.beyond_the_usual + "".join(set(prose)))
    files = {f"assets/fonts/{name}.woff": fonts.face(name, letters, web=True) for name in fonts.FACES}
    files["assets/fonts/LICENSE.txt"] = fonts.LICENCE.read_bytes()
    for role, language in zip(ROLES, edition.languages.values(), strict=True):
        style = style.replace(f":lang({role})", f":lang({language.tag})")
        style = style.replace(f"--name-of-{role}", f"--{language.setting_name}")

    # A font that may not be published is only named, for the readers who have it.
    further = dict.fromkeys(_quoted(font.family) for font in choice.further)
    style = style.replace(f"{_OUR_FONT}, serif", ", ".join([_OUR_FONT, *further, "serif"]))
    for key, family in choice.of_alphabet.items():
        style += f":lang({edition.languages[key].tag}) {{ font-family: {_quoted(family)}, {_OUR_FONT}, serif; }}\n"
    for number, (family, faces) in enumerate(choice.further_faces(web=True).items(), 1):
        for face, data in faces.items():
            name = f"fonts/further-{number}-{face}.woff"
            weight = 700 if face == "Bold" else 400
            files[f"assets/{name}"] = data
            style += f"@font-face {{ font-family: {_quoted(family)}; src: url({name}); font-weight: {weight}; }}\n"
    return files | {"assets/site.css": style.encode()}


def _quoted(family: str) -> str:
    return json.dumps(family, ensure_ascii=False)
