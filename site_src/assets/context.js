// On a lemma's page, the concordance with context in both languages takes the place of the plain table.
import { loadCorpus, OTHER } from "./corpus.js";
import { siteUrl } from "./data.js";
import { words } from "./edition.js";
import { element } from "./element.js";
import { hitList } from "./hits.js";

const table = document.querySelector(".lemma-page .concordance");
const [, language, id] = document.getElementById("permalink")?.textContent.match(/(sla|gre)\/([^/]+)\/$/) ?? [];
const shown = element("div", { id: "contexts" });

async function show(equivalent) {
  const corpus = await loadCorpus();
  const all = corpus?.ofLemma(language, id).filter((hit) => !equivalent || corpus.name(hit, OTHER[language]) === equivalent);
  if (!all?.length) return;
  // A word that has several equivalents in one place stands once.
  const seen = new Set();
  const hits = all.filter((hit) => !seen.has(`${hit.rows} ${hit[language]}`) && seen.add(`${hit.rows} ${hit[language]}`));
  const every = element("button", { type: "button" }, words.every);
  every.onclick = () => show();
  const q = document.getElementById("headword").textContent;
  const controls = [
    ...(equivalent ? [element("b", {}, words.only.replace("{equivalent}", () => equivalent)), every] : []),
    element("a", { href: siteUrl(`corpus/?${new URLSearchParams({ q })}`) }, words.ask),
  ];
  shown.replaceChildren(hitList(corpus, hits, language, ...controls));
  document.querySelector(".lemma-page .pager")?.remove();
  table.replaceWith(shown);
}

if (table && id) {
  new IntersectionObserver((changes, observer) => {
    if (!changes.some((change) => change.isIntersecting)) return;
    observer.disconnect();
    if (!shown.isConnected) show();
  }, { rootMargin: "400px" }).observe(table);
  for (const bar of document.querySelectorAll(".bars li")) {
    const equivalent = bar.firstElementChild.textContent, label = words.only.replace("{equivalent}", () => equivalent);
    bar.lastChild.replaceWith(element("button", { type: "button", title: label }, bar.lastChild.textContent.trim()));
    bar.onclick = (event) => event.target.closest("a") || show(equivalent).then(() => document.getElementById("concordance").scrollIntoView());
  }
}
