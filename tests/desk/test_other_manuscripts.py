"""Another manuscript of a sermon at the desk: compared on the sermon's page, or recognised when it is added."""

import io
import re
from pathlib import Path

import lxml.html
import pytest
from helpers import cells, save, settings, transcription
from playwright.sync_api import expect
from running_desk import serious_violations, serving

from ucheval.desk.app import desk_app
from ucheval.desk.state import DeskState

MAIN = (
    "искони бѣ слово и слово бѣ отъ бога и богъ бѣ слово се бѣ искони отъ бога вьсѣ тѣмь бꙑшѧ и без него ничьтоже "
    "не бꙑстъ еже бꙑстъ въ томь животъ бѣ и животъ бѣ свѣтъ чловѣкомъ и свѣтъ въ тьмѣ свьтитъ сѧ и тьма его не обѧтъ"
)
OTHER = MAIN.replace("вьсѣ тѣмь", "вьсѣ").replace("томь животъ", "томь жизнь").replace("не обѧтъ", "не постиже")


def make_sermon():
    settings("tables: [tables]")
    rows = [f"E=5/1a{place // 5 + 1} | F={word} | H={word} | L=om. | M=om." for place, word in enumerate(MAIN.split())]
    save("\n".join(rows), "tables/05.xlsx")


def variants():
    return [text for (text,) in cells("tables/05.xlsx", "A") if text]


@pytest.fixture
def send():
    make_sermon()
    state = DeskState([], None)
    client = desk_app(state).test_client()
    return lambda form, **fields: client.post(f"/desk/{form}", data={"token": state.token} | fields)


def fields_of(reply, action):
    (form,) = lxml.html.fromstring(reply.text).xpath(f"//form[@action='/desk/{action}']")
    return dict(form.form_values())


@pytest.mark.parametrize("name", ["06.docx", "W.txt"])
def test_a_second_manuscript_that_is_added_as_a_sermon_is_offered_for_collation(send, name):
    data = Path(transcription(name, OTHER)).read_bytes() if name.endswith(".docx") else OTHER.encode()
    asked = send("sermon", text=(io.BytesIO(data), name))
    assert "reads like another manuscript of the sermon in 05.xlsx" in asked.text
    assert [path.name for path in Path("tables").iterdir()] == ["05.xlsx"]
    shown = send("collate", **fields_of(asked, "collate") | {"witness": "W"})
    send("confirm", name=re.search(r'name="name" value="(.*?)"', shown.text)[1])
    assert variants() == ["om. W", "жизнь W", "постиже W"]


def test_it_can_be_added_as_a_sermon_of_its_own_all_the_same(send):
    asked = send("sermon", text=(io.BytesIO(Path(transcription("06.docx", OTHER)).read_bytes()), "06.docx"))
    send("sermon", **fields_of(asked, "sermon"))
    assert Path("tables/06.xlsx").exists()


def test_a_manuscript_is_compared_and_its_variants_are_decided_with_one_key_each(browser):
    make_sermon()
    Path("W.txt").write_text(OTHER, encoding="utf-8")
    with serving() as url, browser.new_context() as context:
        page = context.new_page()
        page.set_default_timeout(60_000)
        page.goto(f"{url}desk/sermons/05.xlsx")
        page.get_by_label("Another manuscript's text").set_input_files("W.txt")
        page.get_by_label("Its siglum").select_option("W")
        assert serious_violations(page) == []
        page.get_by_role("button", name="Compare a manuscript").click()
        page.get_by_role("button", name="Make this change").click()
        page.goto(f"{url}desk/review/05.xlsx")
        expect(page.locator("#remarks")).to_contain_text("The variant to keep or reject: om. W.")
        assert serious_violations(page) == []
        for key in ("r", "c", "f", "w"):
            page.keyboard.press(key)
        expect(page.locator("#waiting")).to_have_text("3")
        expect(page.locator("#suggestions")).to_have_text("0")
        page.keyboard.press("Control+s")
        expect(page.locator("#said")).to_have_text("Done: review 05.xlsx.", timeout=60_000)
    has_a_lemma = {reading: bool(lemma) for reading, lemma in cells("tables/05.xlsx", "AB") if reading}
    assert has_a_lemma == {"жизнь W": True, "постиже W": False}
