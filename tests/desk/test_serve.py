"""`serve`."""

import re
import subprocess
import time
import urllib.error
import urllib.request
from pathlib import Path

from tests.helpers import WORD, command, run, save, tree
from ucheval.script.slug import slug


def fetch(url):
    try:
        with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(url, timeout=30) as reply:
            return reply.read()
    except urllib.error.HTTPError:
        return None


def test_serve_follows_the_tables_and_survives_a_half_written_one():
    table = save(WORD, "tables/a.xlsx")
    save(WORD.replace("1/", "2/").replace("слово", "рѣчь"), "tables/b.xlsx")
    log = Path("log")

    def wait_for(text):
        for _ in range(1200):
            if text in (said := log.read_text(encoding="utf-8")):
                return said
            time.sleep(0.1)
        raise AssertionError(said)

    with log.open("wb") as file:
        process = subprocess.Popen(command("serve", "tables", "--port", "0"), stdout=file, stderr=file)
    try:
        url = re.search(r"http://127\.0\.0\.1:\d+/", wait_for("Ctrl-C"))[0]
        old, new = (f"{url}sla/{slug('sla', lemma)}/" for lemma in ("слово", "гласъ"))
        table.write_bytes(table.read_bytes()[:500])
        wait_for("stays as it was")
        assert fetch(old)
        assert not fetch(new)
        save(WORD.replace("слово", "гласъ"), table)
        assert "Traceback" not in wait_for("up to date")
        assert not fetch(old)
        run("build", "tables", "--url", url)
        built = {name: data for name, data in tree("site").items() if not name.startswith((".", "sitemap"))}
        assert {name: fetch(url + name) for name in built} == built
    finally:
        process.terminate()
        process.wait()
