// The page corpus/. Its URL holds the whole question.
import { loadCorpus, OTHER, splitQuery } from "./corpus.js";
import { words } from "./edition.js";
import { element } from "./element.js";
import { asCsv, hitList } from "./hits.js";

const FILTERS = ["sermon", "witness", "with", "text", "quotation", "relation"];
const MOST_NAMED = 6, MOST_EQUIVALENTS = 12;

const form = document.getElementById("corpus-form");
const results = document.getElementById("corpus-results");

function howItWasRead({ terms, unread, runs }) {
  const items = terms.map(({ typed, kind, loose, names }) => {
    const distinct = [...new Set(names)];
    const named = distinct.slice(0, MOST_NAMED).join(", ") + (distinct.length > MOST_NAMED ? `, … (${distinct.length})` : "");
    return `${typed}: ${names.length ? `${loose ? `${words.loosely} ` : ""}${words[`as_${kind}`]} ${named}` : words.not_found}`;
  });
  if (unread.length) items.push(`${words.too_many} ${unread.join(" ")}`);
  items.push(...runs.map((language) => (language === "sla" ? words.in_a_row : words.near)));
  return element("ul", { class: "terms note" }, ...items.map((text) => element("li", {}, text)));
}

function tally(hits, key) {
  const counts = new Map();
  for (const hit of hits) counts.set(key(hit), (counts.get(key(hit)) ?? 0) + 1);
  return [...counts];
}

function counts(corpus, { hits, language }) {
  const narrowed = (change) => `?${new URLSearchParams({ ...Object.fromEntries(new URLSearchParams(location.search)), ...change })}`;
  const item = (text, count, attributes) => element("li", {}, element(attributes.href ? "a" : "span", attributes, text), " ", element("small", {}, count));
  const list = (heading, items) => element("section", {}, element("h2", {}, heading), element("ul", { class: "forms" }, ...items));
  const equivalents = tally(hits, (hit) => corpus.name(hit, OTHER[language]) || "—").sort((a, b) => b[1] - a[1]);
  const { first } = splitQuery(new URLSearchParams(location.search).get("q") ?? ""), lang = corpus.languages[OTHER[language]].tag;
  const named = equivalents.slice(0, MOST_EQUIVALENTS).map(([name, count]) =>
    item(name, count, first && !/[ —]/.test(first + name.replace(/ [a-z]+\.$/, "")) ? { lang, href: narrowed({ q: `${first} = ${name}` }) } : { lang }));
  const rest = equivalents.slice(MOST_EQUIVALENTS).reduce((sum, [, count]) => sum + count, 0);
  return element("div", { class: "halves" },
    list(words.by_equivalent, rest ? [...named, item("…", rest, {})] : named),
    list(words.by_sermon, tally(hits, (hit) => corpus.sermon(hit)).map(([sermon, count]) => item(sermon, `(${count})`, { href: narrowed({ sermon }) }))));
}

function download(corpus, hits) {
  const button = element("button", { type: "button" }, words.download);
  button.onclick = () => element("a", { download: "results.csv", href: URL.createObjectURL(new Blob([asCsv(corpus, hits)], { type: "text/csv" })) }).click();
  return button;
}

async function answer() {
  const asked = new URLSearchParams(location.search), query = asked.get("q") ?? "";
  const filters = Object.fromEntries(FILTERS.map((name) => [name, asked.get(name) ?? ""]));
  for (const [name, value] of Object.entries({ ...splitQuery(query), ...filters })) form.elements[name].value = value;
  delete results.dataset.count;
  if (!query.trim() && !Object.values(filters).some(Boolean)) return results.replaceChildren();
  results.replaceChildren(element("p", { class: "note" }, words.loading));
  const corpus = await loadCorpus();
  if (!corpus) return results.replaceChildren(element("p", {}, words.failed));
  const found = corpus.find(query, filters), { hits } = found;
  results.replaceChildren(element("p", { class: "tally", role: "status" }, hits.length ? words.found.replace("{n}", hits.length) : words.none), howItWasRead(found));
  if (hits.length) results.append(counts(corpus, found), hitList(corpus, hits, found.language, download(corpus, hits)));
  results.dataset.count = hits.length;
}

function ask(event) {
  event.preventDefault();
  const { first, how, second } = Object.fromEntries([...new FormData(form)].map(([name, value]) => [name, value.trim()]));
  const q = second && (first || how === "!=") ? `${first} ${how} ${second}`.trim() : first || second;
  const asked = [["q", q], ...FILTERS.map((name) => [name, form.elements[name].value])].filter(([, value]) => value);
  history.pushState(null, "", `?${new URLSearchParams(asked)}`);
  answer();
}

if (form) {
  form.onsubmit = ask;
  form.onchange = (event) => event.target.matches("select") && ask(event);
  addEventListener("popstate", answer);
  answer();
}
