// fits ucheval 1.3
// @ts-check
// The page corpus/. Its URL holds the whole question.
import { choose, chosen, passOn, queryWith } from "./address-bar.js";
import { loadCorpus, OTHER } from "./corpus.js";
import { siteUrl } from "./data.js";
import { words } from "./edition.js";
import { element } from "./element.js";
import { isNarrow } from "./folding.js";
import { asCsv, hitList } from "./hits.js";
import { Lines, lineUrl } from "./lines.js";
import { FILTERS, questionParts } from "./question-parts.js";
import { Questions, splitQuery } from "./questions.js";

/** @import { Corpus, Hit } from "./corpus.js" */
/** @typedef {ReturnType<Questions["answer"]>} Answer */

const MOST_NAMED = 6, MOST_EQUIVALENTS = 12;

/** @type {Questions | undefined} */
let questions;

/** @param {Record<string, string>} change */
const narrowed = (change) => `?${queryWith(change)}`;

/** @param {Corpus} corpus @param {Answer} answer */
function howItWasRead(corpus, { terms, unread, isRun, ofPairs, isAmbiguous, language, unindexed, reader, unlemmatised }) {
  /** @type {(string | Node)[][]} */
  const items = terms.flatMap((term) => term.senses).map(({ typed, kind, loose, names }) => {
    const distinct = [...new Set(names)];
    const named = distinct.slice(0, MOST_NAMED).join(", ") + (distinct.length > MOST_NAMED ? `, … (${distinct.length})` : "");
    return [`${typed}: ${names.length ? `${loose ? `${words.loosely} ` : ""}${words[`as_${kind}`]} ${named}` : words.not_found}`];
  });
  const own = corpus.languages[language].key, other = corpus.languages[OTHER[language]].key;
  if (isAmbiguous) items.push([`${words.in_language[own]} `, element("a", { href: narrowed({ language: other, equivalent: "" }) }, words.to_language[other])]);
  if (unread.length) items.push([`${words.too_many} ${unread.join(" ")}`]);
  if (isRun) items.push([language === "translation" ? words.in_a_row : words.near]);
  if (unlemmatised) items.push([words.unlemmatised.replace("{witness}", reader).replace("{n}", unlemmatised)]);
  items.push([ofPairs ? words.counts_pairs : words.counts_places]);
  const places = unindexed.slice(0, 10 * MOST_NAMED).map((hit) => corpus.cited(hit));
  if (places.length) items.push([words.also_unindexed, ...places.flatMap(({ address, url }) => [" ", element("a", { href: siteUrl(url) }, address)]), places.length < unindexed.length ? " …" : ""]);
  return element("ul", { class: "terms note" }, ...items.map((parts) => element("li", {}, ...parts)));
}

/** @param {Hit[]} hits @param {(hit: Hit) => string} key */
function tally(hits, key) {
  /** @type {Map<string, number>} */
  const counts = new Map();
  for (const hit of hits) counts.set(key(hit), (counts.get(key(hit)) ?? 0) + 1);
  return [...counts];
}

/** Each figure leads to just so many results. @param {Corpus} corpus @param {Answer} answer */
function counts(corpus, { hits, language, isAmbiguous, terms }) {
  /** @type {(text: string, count: string | number, attributes: Record<string, string>) => HTMLElement} */
  const item = (text, count, attributes) => element("li", {}, element(attributes.href ? "a" : "span", attributes, text), " ", element("small", {}, String(count)));
  /** @type {(heading: string, items: HTMLElement[]) => HTMLElement} */
  const list = (heading, items) => element("section", {}, element("h2", {}, heading), element("ul", { class: "forms" }, ...items));
  const equivalents = tally(hits, (hit) => corpus.name(hit, OTHER[language]) || "—").sort((a, b) => b[1] - a[1]), lang = corpus.languages[OTHER[language]].tag;
  // An equivalent means something only while the question stays one of the same language.
  const asked = chosen("language") || (isAmbiguous || !terms.length ? corpus.languages[language].key : "");
  const named = equivalents.slice(0, MOST_EQUIVALENTS).map(([equivalent, count]) => item(equivalent, count, { lang, href: narrowed({ equivalent, language: asked }) }));
  const rest = equivalents.slice(MOST_EQUIVALENTS).reduce((sum, [, count]) => sum + count, 0);
  const halves = element("div", { class: "halves" },
    list(words.by_equivalent, rest ? [...named, item("…", rest, {})] : named),
    list(words.by_sermon, tally(hits, (hit) => corpus.sermon(hit)).map(([sermon, count]) => item(sermon, `(${count})`, { href: narrowed({ sermon }) }))));
  return isNarrow ? element("details", {}, element("summary", {}, `${words.by_equivalent} · ${words.by_sermon}`), halves) : halves;
}

/** @param {Corpus} corpus @param {Hit[]} hits */
function download(corpus, hits) {
  const button = element("button", { type: "button" }, words.download);
  button.onclick = () => element("a", { download: "results.csv", href: URL.createObjectURL(new Blob([asCsv(corpus, hits)], { type: "text/csv" })) }).click();
  return button;
}

/** A link to the line whose address was typed in place of words. @param {Corpus} corpus @param {string} query */
function addressLinks(corpus, query) {
  if (!/\d/.test(query)) return [];
  const { lines, pages } = corpus.data;
  const found = new Lines(lines.map(([text, page]) => ({ text, page: pages[page] }))).find(query);
  return found.slice(0, 1).map(({ page, text, last }) => element("a", { class: "result", href: siteUrl(lineUrl(page, text, last)) }, element("b", {}, text), ` ${words.address}`));
}

/** Makes the form say what the URL says. A value that a list does not offer is added to it. @param {HTMLFormElement} form */
function fillIn(form) {
  const { first, how, second } = splitQuery(chosen("q"));
  const values = { first, second, ...Object.fromEntries(FILTERS.map((name) => [name, chosen(name)])) };
  // The sign may have been chosen before the second word is typed.
  for (const [name, value] of Object.entries(second ? { ...values, how } : values)) {
    const control = form.elements.namedItem(name);
    if (control instanceof HTMLSelectElement && ![...control.options].some((option) => option.value === value)) {
      control.add(new Option(value.replace(/^[a-z]+-/, ""), value));
    }
    Object.assign(control ?? {}, { value });
  }
}

/** @param {HTMLFormElement} form @param {HTMLElement} results */
async function answer(form, results) {
  fillIn(form);
  delete results.dataset.count;
  if (!chosen("q").trim() && !FILTERS.some(chosen)) return results.replaceChildren();
  results.replaceChildren(element("p", { class: "note" }, words.loading));
  const corpus = await loadCorpus();
  if (!corpus) return results.replaceChildren(element("p", {}, words.failed));
  const query = chosen("q"), filters = Object.fromEntries(FILTERS.map((name) => [name, chosen(name)]));
  const found = (questions ??= new Questions(corpus)).answer(query, filters);
  if (filters.equivalent) found.hits = found.hits.filter((hit) => (corpus.name(hit, OTHER[found.language]) || "—") === filters.equivalent);
  const { hits } = found, count = hits.length ? words.found.replace("{n}", hits.length) : words.none;
  const lines = hits.length ? [] : addressLinks(corpus, query);
  const parts = questionParts(form, corpus).flatMap((part) => [" ", part]);
  results.replaceChildren(...(lines.length ? lines : [element("p", { class: "tally", role: "status" }, count, ...parts), howItWasRead(corpus, found)]));
  if (hits.length) results.append(counts(corpus, found), hitList(corpus, hits, found.language, download(corpus, hits)), element("p", { class: "note" }, words.source_order));
  results.dataset.count = String(hits.length);
}

/** Writes the form into the URL, where the parts that the form has no field for stay as they are. @param {HTMLFormElement} form */
function ask(form) {
  const { first, how, second, ...filters } = Object.fromEntries([...new FormData(form)].map(([name, value]) => [name, String(value).trim()]));
  const q = second && (first || how === "!=") ? `${first} ${how} ${second}`.trim() : first || second;
  // The equivalent and the language were chosen for one word, and go when another is typed in its place.
  const before = splitQuery(chosen("q")).first, isAnotherWord = before && splitQuery(q).first !== before && !chosen("lemma");
  choose({ q, ...filters, ...(isAnotherWord ? { equivalent: "", language: "" } : {}) }, "");
}

const form = document.getElementById("corpus-form"), results = document.getElementById("corpus-results");
if (form instanceof HTMLFormElement && results) {
  const askAndAnswer = (/** @type {Event} */ event) => {
    event.preventDefault();
    ask(form);
    answer(form, results);
  };
  form.onsubmit = askAndAnswer;
  form.onchange = (event) => event.target instanceof HTMLSelectElement && askAndAnswer(event);
  results.onchange = () => passOn(results.querySelectorAll(".part a, .halves a, .terms a:not([href*='#'])"), { order: chosen("order") });
  addEventListener("popstate", () => answer(form, results));
  answer(form, results);
}
