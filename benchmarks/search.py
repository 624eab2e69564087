"""Times keystrokes in a built site's search box, in Chromium."""

import argparse
import ast
import gzip
import json
import random
import shutil
from pathlib import Path
from statistics import median, quantiles
from typing import Any

from playwright.sync_api import sync_playwright

from ucheval.desk.server import serving, site_app
from ucheval.script.slug import transliterate
from ucheval.settings.file import default_languages

# From the input event until the results are in the page and laid out.
_TYPE = """async (queries) => {
  const input = document.querySelector("input[name=q]"), status = document.querySelector("[role=status]"), times = [];
  input.focus();
  for (const query of queries) {
    for (let length = 1; length <= query.length; length++) {
      const shown = new Promise((done) =>
        new MutationObserver((_, self) => done(self.disconnect())).observe(status, { childList: true }));
      const started = performance.now();
      input.value = query.slice(0, length);
      input.dispatchEvent(new Event("input"));
      await shown;
      document.body.offsetHeight;
      times.push(performance.now() - started);
    }
  }
  return times;
}"""

_ASK = """async (queries) => {
  const results = document.getElementById("corpus-results"), times = [];
  for (const q of queries) {
    const started = performance.now();
    history.pushState(null, "", `?${new URLSearchParams({ q })}`);
    dispatchEvent(new Event("popstate"));
    await new Promise((done) =>
      new MutationObserver((_, self) => done(self.disconnect())).observe(results, { attributes: true }));
    document.body.offsetHeight;
    times.push(performance.now() - started);
  }
  return times;
}"""


def _parse_data_script(script: bytes) -> Any:
    return json.loads(ast.literal_eval(script.decode().partition("JSON.parse")[2].rstrip(";\n")))


def corpus_queries(data: bytes, chance: random.Random) -> list[str]:
    """Makes queries of each kind, about words drawn from the running text, so that frequent ones are frequent among
    them.
    """
    slavonic, greek = _parse_data_script(data)["languages"].values()
    queries = []
    for row in chance.sample(range(len(slavonic["text"]) - 1), 30):
        (a, b), (x, y) = ([side["words"][side["text"][at]] for at in (row, row + 1)] for side in (slavonic, greek))
        queries += [a, f"{a} {b}", f"{x} {y}", f"{x} = {a}", f"{x} != {a}", f"{a[:3]}*"]
    return [query for query in queries if query.strip()]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("site", type=Path)
    site = parser.parse_args().site
    data = (site / "assets" / "search-index.data.js").read_bytes()
    chance = random.Random(1)
    lemmas = [
        lemma
        for side in _parse_data_script(data)["languages"].values()
        for lemma in chance.choices(side["lemmas"], k=40)
    ]
    mistyped = [lemma[:2] + lemma[3:] + lemma[0] for lemma in lemmas]
    steps = [language.transliteration for language in default_languages()]
    in_latin_letters = filter(None, (transliterate(lemma, steps) for lemma in lemmas))
    endings = [f"*{lemma[-4:]}" for lemma in lemmas]
    queries = lemmas + list(in_latin_letters) + mistyped + endings
    with serving(site_app(site), 0) as url, sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=shutil.which("chromium"), args=["--disable-background-networking"]
        )
        page = browser.new_page()
        page.goto(url)
        first, *times = page.evaluate(_TYPE, queries)
        page.goto(f"{url}corpus/")
        corpus = (site / "assets" / "corpus.data.js").read_bytes()
        loading, *asked = page.evaluate(_ASK, corpus_queries(corpus, chance))
    print(f"corpus: {len(gzip.compress(corpus)) / 1e3:.0f} kB gzipped; first query, with loading it: {loading:.0f} ms")
    print(f"{len(asked)} queries: median {median(asked):.0f} ms, 95th percentile {quantiles(asked, n=20)[-1]:.0f} ms")
    print(f"index: {len(gzip.compress(data)) / 1e3:.0f} kB gzipped; first keystroke, with loading it: {first:.0f} ms")
    print(
        f"{len(times)} keystrokes: median {median(times):.1f} ms, 95th percentile {quantiles(times, n=20)[-1]:.1f} ms"
    )


if __name__ == "__main__":
    main()
