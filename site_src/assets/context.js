// fits ucheval 1.3
// @ts-check
// On a lemma's page, lines with context in both languages take the place of the plain table, and each figure leads to its own.
import { choose, chosen } from "./address-bar.js";
import { languageIn, loadCorpus, OTHER } from "./corpus.js";
import { words } from "./edition.js";
import { element } from "./element.js";
import { hitList } from "./hits.js";

const figures = [.../** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll("[data-only]"))];

/** What the URL calls a figure. A form goes by its spelling, since its number changes as the edition grows. @param {HTMLElement} figure */
const nameInUrl = (figure) => (figure.dataset.form ? `form ${figure.dataset.form}` : figure.dataset.only ?? "");

/** Shows the places of the figure that the URL names, or else all. @param {HTMLElement} concordance */
async function show(concordance) {
  const figure = figures.find((one) => nameInUrl(one) === chosen("only"));
  const [key, id] = (concordance.dataset.entry ?? "").split("/"), language = languageIn(key);
  const [, facet, value] = figure?.dataset.only?.match(/^(\w+) (.*)$/) ?? [];
  const corpus = await loadCorpus();
  if (!corpus || !language) return;
  const hits = corpus.placesOf(language, id).flatMap((place) => place.hits.filter((hit) => {
    if (facet === "text") return hit[language].sigla.length > 0 === (value === "variant");
    if (facet === "form") return place.forms.includes(Number(value));
    if (facet === "equivalent") return corpus.name(hit, OTHER[language]) === value;
    return facet !== "sermon" || corpus.sermon(place.hits[0]) === value;
  }).slice(0, 1));
  if (!hits.length) return;
  const every = element("button", { type: "button" }, words.every);
  every.onclick = () => {
    choose({ only: "" });
    show(concordance);
  };
  const which = figure ? [element("b", {}, figure.title || `${words.sermon} ${value}`), every] : [];
  const count = element("span", { role: "status" }, words.shown.replace("{n}", hits.length));
  concordance.replaceChildren(element("div", { id: "contexts", "data-count": hits.length }, hitList(corpus, hits, language, count, ...which)));
}

for (const concordance of /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll("[data-entry]"))) {
  const observer = new IntersectionObserver((changes) => {
    if (!changes.some((change) => change.isIntersecting)) return;
    observer.disconnect();
    show(concordance);
  }, { rootMargin: "400px" });
  observer.observe(concordance);
  if (chosen("only") || chosen("order")) show(concordance);
  addEventListener("popstate", () => document.getElementById("contexts") && show(concordance));
  for (const figure of figures) {
    figure.onclick = (event) => {
      event.preventDefault();
      observer.disconnect();
      choose({ only: nameInUrl(figure) }, "concordance");
      show(concordance).then(() => concordance.scrollIntoView());
    };
  }
}
