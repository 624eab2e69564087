"""What each siglum and sign on a page means."""

import re
from html import escape
from typing import NamedTuple

from ucheval.model.marks import split_sigla

_ABBREVIATION = re.compile(r'<abbr(?: class="(sla|gre)")?>([^<]*)')
_SIGN_KEYS = {"[": "[ ]", "{": "{ }", "&amp;": "&"}


class Tooltips(NamedTuple):
    signs: dict[str, str]
    witnesses: dict[str, dict[str, str]]  # by language, then by siglum

    def added_to(self, html: str) -> str:
        """Gives the first of each its meaning. site.js copies it to the others, to save space."""
        seen: set[str] = set()

        def titled(found: re.Match[str]) -> str:
            if found[0] in seen:
                return found[0]
            seen.add(found[0])
            return found[0].replace(">", f' title="{escape(self._meaning(found[1], found[2]))}">', 1)

        return _ABBREVIATION.sub(titled, html)

    def _meaning(self, language: str | None, shown: str) -> str:
        if language:
            known = self.witnesses[language]
            return "\n".join(f"{s}: {known[s]}" if known.get(s) else s for s in split_sigla(shown))
        key = _SIGN_KEYS.get(shown, shown)
        if key not in self.signs:
            key = "2, 3" if shown.isdigit() else "β, γ" if shown.isalpha() else shown[:1]
        return self.signs.get(key, shown)
