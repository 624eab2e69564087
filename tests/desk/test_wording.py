"""The desk words advice, changes and its own pages for itself, and in the present language."""

import errno
import json
import pickle
import re
from pathlib import Path
from string import Formatter

import lxml.html
import pytest
from helpers import WORD, run, save, settings

from ucheval.desk.advice import AT_THE_DESK, at_the_desk
from ucheval.desk.app import desk_app
from ucheval.desk.plain_words import differing_letters
from ucheval.desk.state import DeskState
from ucheval.project.project import open_project
from ucheval.system.advice import AT_THE_COMMAND_LINE, advice
from ucheval.system.messages import set_message_language
from ucheval.system.problems import Place, Problem, problem_of


@pytest.fixture
def desk():
    save(WORD, "tables/a.xlsx")
    settings("tables: [tables]\n")
    state = DeskState([], None)
    client = desk_app(state).test_client()
    client.send = lambda form, data={}: client.post(f"/desk/{form}", data={"token": state.token} | data)
    yield client
    set_message_language("settings", None)


def text_of(reply):
    return lxml.html.fromstring(reply.text).text_content()


def in_bulgarian():
    settings("tables: [tables]\nmessages: bg\n")
    open_project([], None)


def blanks(wording):
    return {blank for _, blank, _, _ in Formatter().parse(wording) if blank}


def the_record():
    (path,) = Path("earlier-versions").glob("*/change.json")
    return path, json.loads(path.read_bytes())


def test_all_advice_has_words_for_the_desk_that_name_no_command_or_option():
    assert AT_THE_DESK.keys() == AT_THE_COMMAND_LINE.keys()
    for name, wording in AT_THE_DESK.items():
        assert blanks(wording) <= blanks(AT_THE_COMMAND_LINE[name])
        assert not re.search(r"`|--\w| -o\b|command|ucheval\.yml", wording)


def test_advice_keeps_its_name_in_the_cache_of_findings():
    save(WORD + " | A=рѣчь Q | B=рѣчь")
    for _ in ("read", "cached"):
        problems = open_project([Path("table.xlsx")], None).check().problems
        (problem,) = [found for found in problems if found.code == "unknown-siglum"]
        assert problem.remedy == "Correct it, or add it to the witnesses in ucheval.yml or the source list."
        assert at_the_desk(problem.remedy) == "Correct it, or add it to the witnesses under Settings."


def test_advice_keeps_its_name_in_a_whole_message_from_a_worker():
    problem = Problem("a.xlsx", "A1", "output", "It is open.", advice("close-or-unlock", file="a"), (Place("b.xlsx"),))
    told = at_the_desk(pickle.loads(pickle.dumps(problem)))
    assert told == "a.xlsx:A1: error output It is open. Save and close it, and try again. Also at b.xlsx."


def test_a_users_text_that_looks_like_advice_is_left_alone():
    assert at_the_desk("“Add it under witnesses.” is no address.") == "“Add it under witnesses.” is no address."


def test_a_change_made_by_a_command_in_english_is_undone_in_bulgarian(desk):
    run("rename", "λόγος", "ῥῆμα", "--write")
    in_bulgarian()
    assert "Отмени: преименуване на „λόγος“ на „ῥῆμα“" in text_of(desk.get("/desk/publish"))
    desk.send("undo")
    assert "Отменено: преименуване на „λόγος“ на „ῥῆμα“." in text_of(desk.get("/desk/publish"))


def test_the_change_to_bulgarian_is_told_in_bulgarian(desk):
    shown = desk.send("settings", {"messages": "bg"})
    desk.send("confirm", {"name": re.search(r'name="name" value="(.*?)"', shown.text)[1]})
    open_project([], None)
    page = text_of(desk.get("/desk/publish"))
    assert "Done" not in page
    assert "change the settings" not in page
    assert page.count("промяна на настройките") == 2


def test_a_record_has_what_earlier_releases_read(desk):
    run("rename", "λόγος", "ῥῆμα", "--write")
    _, about = the_record()
    assert about["version"] == 1
    assert about["what"] == "rename “λόγος” to “ῥῆμα”"


@pytest.mark.parametrize(
    "naming", [{}, {"name": "of-a-later-release", "values": {}}, {"name": "rename-lemma", "values": {"old": 5}}]
)
def test_a_record_without_a_known_name_is_told_as_it_was_written(desk, naming):
    run("rename", "λόγος", "ῥῆμα", "--write")
    path, about = the_record()
    del about["name"], about["values"]
    path.write_text(json.dumps(about | naming | {"what": "as written"}), encoding="utf-8")
    assert run("undo").stdout == "Undone: as written.\n"


def test_letters_are_named_in_the_desks_language(desk):
    assert differing_letters("ѹ", "у") == "ѹ (U+0479, cyrillic small letter uk)"
    in_bulgarian()
    assert differing_letters("ѹ", "у") == "ѹ (U+0479, малка буква, кирилица)"
    assert differing_letters("ἄ", "α") == "ἄ (U+1F04, малка буква, гръцка азбука, слабо придихание, остро ударение)"


@pytest.mark.parametrize("address", ["/desk/nothing", "/desk/out/nothing", "/desk/files/nothing", "/desk/undo"])
def test_an_unknown_address_is_told_in_bulgarian(desk, address):
    in_bulgarian()
    reply = desk.get(address)
    assert reply.status_code == 404
    assert "На този адрес няма страница." in reply.text


def test_a_refused_request_is_told_in_bulgarian_without_the_token(desk):
    in_bulgarian()
    reply = desk.post("/desk/undo")
    assert reply.status_code == 403
    assert "не може да приеме" in reply.text
    assert desk.application.config["STATE"].token not in reply.text


def test_the_systems_reason_is_told_in_bulgarian(desk):
    in_bulgarian()
    assert problem_of(OSError(errno.EACCES, "Permission denied")).cause == "Достъпът е отказан."
