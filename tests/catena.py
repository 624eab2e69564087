"""Passages from which a small catena and its sources are put together."""

from pathlib import Path
from typing import NamedTuple

from helpers import made_once, run, save


class Passage(NamedTuple):
    slavonic: str
    greek: str


WORD = Passage(
    "искони бѣ слово и слово бѣ отъ бога и богъ бѣ слово",
    "ἐν ἀρχῇ ἦν ὁ λόγος καὶ ὁ λόγος ἦν πρὸς τὸν θεόν καὶ θεὸς ἦν ὁ λόγος",
)
LIGHT = Passage(
    "и свѣтъ въ тьмѣ свьтитъ и тьма ѥго не обѧтъ", "καὶ τὸ φῶς ἐν τῇ σκοτίᾳ φαίνει καὶ ἡ σκοτία αὐτὸ οὐ κατέλαβεν"
)
WITNESS = Passage(
    "сь приде въ съвѣдѣтельство да съвѣдѣтельствоуѥтъ о свѣтѣ",
    "οὗτος ἦλθεν εἰς μαρτυρίαν ἵνα μαρτυρήσῃ περὶ τοῦ φωτός",
)
UNUSED = Passage(
    "",
    "μῆνιν ἄειδε θεὰ Πηληϊάδεω Ἀχιλῆος οὐλομένην ἣ μυρί’ Ἀχαιοῖς ἄλγε’ ἔθηκε "
    "πολλὰς δ’ ἰφθίμους ψυχὰς Ἄϊδι προΐαψεν ἡρώων αὐτοὺς δὲ ἑλώρια τεῦχε κύνεσσιν",
)


def greek_of(*passages, between="\n\n"):
    return between.join(passage.greek for passage in passages)


def sermon_table(*passages):
    lines = enumerate(passages, 1)
    return "\n".join(f"E=7/1a{line} | F={word}" for line, passage in lines for word in passage.slavonic.split())


@made_once
def make_example():
    run("init", ".", "--example")


def project_with(*passages):
    """The example edition with a sermon of all three passages, whose kept source has these."""
    make_example()
    save(sermon_table(WORD, LIGHT, WITNESS), "tables/07.xlsx")
    Path("sources").mkdir(exist_ok=True)
    Path("sources/07.txt").write_text(greek_of(*passages), encoding="utf-8")
