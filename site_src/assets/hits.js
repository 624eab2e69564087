// Hits as lines in both languages, with the keyword aligned.
import { OTHER } from "./corpus.js";
import { siteUrl } from "./data.js";
import { words } from "./edition.js";
import { element } from "./element.js";

const CONTEXT = 5; // words on each side
const TO_A_PAGE = 50;

function linked(corpus, language, reading) {
  const side = corpus.languages[language], [lemma] = side.lemmasOf[reading];
  const text = side.words[reading] || side.lemmas[lemma] || "";
  const word = side.ids[lemma] ? element("a", { href: siteUrl(`${language}/${side.ids[lemma]}/`) }, text) : text;
  return side.sigla[reading] ? [word, element("sup", {}, side.sigla[reading])] : [word];
}

/** It ends in an ellipsis where the tables leave lines out. In an excerpt, the manuscript line knows more than the rows. */
function context(corpus, hit, language, step) {
  const side = corpus.languages[language], { stretch } = corpus.rows, edge = hit.rows.at(step < 0 ? 0 : -1);
  const rows = corpus.beside(hit, language, step, CONTEXT), near = rows.filter((row) => stretch[row] === stretch[edge]);
  const around = language === "sla" && near.length < CONTEXT && corpus.around[hit.rows.filter((row) => corpus.around[row]).at(step < 0 ? 0 : -1)];
  if (around) return around[step < 0 ? 0 : 1];
  const shown = [...near.map((row) => side.words[side.text[row]]), ...(near.length < rows.length ? ["…"] : [])];
  return (step < 0 ? shown.reverse() : shown).join(" ");
}

/** What is meant is marked. Between two such rows, the main text's words stand plain. */
function keyword(corpus, hit, language) {
  const mark = (reading) => [element("mark", {}, ...linked(corpus, language, reading)), " "];
  if (hit[language].length === 1) return mark(hit[language][0]);
  const side = corpus.languages[language], parts = [];
  for (let row = hit.rows[0]; row <= hit.rows.at(-1); row++) {
    if (parts.length && corpus.rows.stretch[row] !== corpus.rows.stretch[row - 1]) parts.push("… ");
    const meant = hit[language][hit.rows.indexOf(row)];
    parts.push(...(side.words[meant] ? mark(meant) : corpus.isWord(language, side.text[row]) ? [side.words[side.text[row]], " "] : []));
  }
  return parts;
}

function otherReadings(corpus, hit, language) {
  const side = corpus.languages[language], own = corpus.sigla(hit, language).join("");
  const all = hit.rows.flatMap((row) => [...(own ? [side.text[row]] : []), ...(side.variants[row] ?? [])]);
  const others = all.filter((n) => side.words[n] && !hit[language].includes(n) && (!own || side.sigla[n] !== own));
  return others.length ? [element("small", {}, " » ", ...others.flatMap((n) => [...linked(corpus, language, n), " "]))] : [];
}

function lines(corpus, hit, first) {
  const { address, url } = corpus.place(hit);
  const origin = corpus.origins ? [element("small", { class: "origin" }, corpus.origins[hit.rows[0]])] : [];
  const place = element("a", { href: siteUrl(url), class: hit.quotation ? "quotation" : "" }, address);
  return element("li", { class: "hit" },
    element("span", { class: "place" }, place, ` ${hit.relation}`, ...origin),
    ...[first, OTHER[first]].map((language) => element("div", { lang: corpus.languages[language].tag },
      element("span", { class: "before" }, context(corpus, hit, language, -1)), " ",
      element("span", { class: "keyword" }, ...keyword(corpus, hit, language)),
      element("span", { class: "after" }, context(corpus, hit, language, 1), ...otherReadings(corpus, hit, language)))));
}

function sorted(corpus, hits, language, step) {
  if (!step) return hits;
  const { ranks, text } = corpus.languages[language]; // ranks are by the edition's alphabet, which no browser knows
  const keyed = hits.map((hit) => [hit, ...corpus.beside(hit, language, step, 2).map((row) => ranks[text[row]]), -1, -1]);
  return keyed.sort((a, b) => a[1] - b[1] || a[2] - b[2]).map(([hit]) => hit);
}

/** The list, with the choice of its order and any further controls. */
export function hitList(corpus, hits, language, ...controls) {
  const list = element("ol", { class: "hits" }), more = element("button", { type: "button" }, words.more);
  const order = element("select", { name: "order" }, ...[[0, words.by_text], [-1, words.by_before], [1, words.by_after]].map(([value, label]) => element("option", { value }, label)));
  let ordered;
  const extend = (count) => {
    list.append(...ordered.slice(list.children.length, list.children.length + count).map((hit) => lines(corpus, hit, language)));
    more.hidden = list.children.length === hits.length;
  };
  order.onchange = () => {
    ordered = sorted(corpus, hits, language, Number(order.value));
    list.replaceChildren();
    extend(TO_A_PAGE);
  };
  more.onclick = () => extend(10 * TO_A_PAGE);
  order.onchange();
  return element("div", {}, element("p", { class: "controls" }, element("label", {}, `${words.order} `, order), ...controls), list, more);
}

/** An apostrophe keeps a spreadsheet from taking text for a formula, a number or a date. */
export function asCsv(corpus, hits) {
  const cell = (text) => `"${(/^[=+\-@\t]|^[\d./:, eE-]+$/.test(text) ? `'${text}` : text).replaceAll('"', '""')}"`;
  const sides = (of) => [["sla", "slavonic"], ["gre", "greek"]].flatMap(([language, name]) => of(language, name));
  const header = ["address", "sermon", "relation", ...sides((_, name) => ["before", "words", "after", "lemmas", "sigla"].map((field) => `${name}_${field}`))];
  const row = (hit) => [
    corpus.place(hit).address, corpus.sermon(hit), hit.relation,
    ...sides((language) => [
      context(corpus, hit, language, -1), hit[language].map((n) => corpus.languages[language].words[n]).filter(Boolean).join(" "),
      context(corpus, hit, language, 1), corpus.name(hit, language), corpus.source(hit, language).join(""),
    ]),
  ];
  return `\ufeff${[header, ...hits.map(row)].map((cells) => cells.map(cell).join(",")).join("\r\n")}\r\n`;
}
