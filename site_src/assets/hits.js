// fits ucheval 1.3
// @ts-check
// Hits as lines in both languages, with the keyword aligned. Each line is a piece of one witness's text.
import { choose, chosen } from "./address-bar.js";
import { OTHER } from "./corpus.js";
import { siteUrl } from "./data.js";
import { words } from "./edition.js";
import { element } from "./element.js";

/** @import { Corpus, Hit, Language } from "./corpus.js" */

const CONTEXT = 5; // words on each side
const TO_A_PAGE = 50;
/** By the name that the URL gives an order, the side on which the deciding word stands. */
const ORDERS = new Map([["before", -1], ["after", 1]]);

const SHORTENED = /(^| )[-‐-–]\p{L}|[^ ‐-–-][-‐-–]( |$)/u;

/** Words or a sign, explained where they need it. @param {string} text @param {string} [sign] The name under which it is explained. */
export function explained(text, sign = SHORTENED.test(text) ? "-…" : text) {
  return typeof words.signs[sign] === "string" ? element("abbr", { title: words.signs[sign] }, text) : text;
}

/** @param {Corpus} corpus @param {Language} language @param {number} reading */
function linked(corpus, language, reading) {
  const side = corpus.languages[language], id = side.ids[side.lemmasOf[reading][0]], text = side.words[reading];
  if (!text) return element("small", { class: "sign" }, side.signs[reading] ?? "");
  return id ? element("a", { href: siteUrl(`${side.key}/${id}/`) }, explained(text)) : explained(text);
}

/** A hit in the text of one witness. */
class Quotation {
  /** @param {Corpus} corpus @param {Hit} hit @param {Language} language @param {string} reader */
  constructor(corpus, hit, language, reader = hit[language].reader) {
    this.corpus = corpus;
    this.language = language;
    this.reader = reader;
    this.side = corpus.languages[language];
    this.marked = hit[language].marked.map((row) => row + (this.side.steps[this.reading(row)] ?? 0));
    this.first = Math.min(...this.marked);
    this.last = Math.max(...this.marked);
  }

  /** @param {number} row */
  reading(row) {
    return this.corpus.reading(this.language, row, this.reader);
  }

  /** The readings before it (step -1) or after it (step 1), the nearest first, and whether the text breaks off there. @param {number} step */
  beside(step, count = CONTEXT) {
    const edge = step < 0 ? this.first : this.last, readings = [], { sermon } = this.corpus.data.rows;
    for (let row = edge + step; readings.length < count && sermon[row] === sermon[edge]; row += step) {
      if (!this.corpus.reaches(this.language, row, edge, this.reader)) return { readings, breaksOff: true };
      if (this.side.words[this.reading(row)]) readings.push(this.reading(row));
    }
    return { readings, breaksOff: false };
  }

  /** @param {number} step */
  context(step) {
    const { readings, breaksOff } = this.beside(step), shown = [...readings.map((n) => this.side.words[n]), ...(breaksOff ? ["…"] : [])];
    return (step < 0 ? shown.reverse() : shown).join(" ");
  }

  /** What is meant is marked. Words that stand between stand plain. */
  keyword() {
    const { unbroken } = this.corpus, hasWords = this.marked.some((row) => this.side.words[this.reading(row)]), parts = [];
    for (let row = this.first; row <= this.last; row++) {
      const reading = this.reading(row), isMeant = this.marked.includes(row), isNear = this.marked.some((meant) => Math.abs(meant - row) < 2 * CONTEXT);
      if (row > this.first && (unbroken[row] !== unbroken[row - 1] || !isNear) && parts[parts.length - 1] !== "… ") parts.push("… ");
      if (isMeant && (this.side.words[reading] || (!hasWords && this.side.signs[reading]))) parts.push(element("mark", {}, linked(this.corpus, this.language, reading)), " ");
      else if (isNear && this.side.words[reading]) parts.push(this.side.words[reading], " ");
    }
    return parts;
  }

  /** The marked words, or else the table's sign. */
  words() {
    const readings = [...new Set(this.marked)].map((row) => this.reading(row));
    return readings.map((n) => this.side.words[n]).filter(Boolean).join(" ") || (this.side.signs[readings[0]] ?? "");
  }

  toString() {
    return [this.context(-1), this.words(), this.context(1)].join(" ");
  }
}

/** Each reading at a place, as `apparatus` in ucheval/dictionary/notation.py writes it. @param {Corpus} corpus @param {Hit} hit @param {Language} language */
function apparatus(corpus, hit, language) {
  const { key, tag } = corpus.languages[language], [opening, closing] = language === "source" ? "{}" : "[]";
  const variations = new Set(hit.rows.flatMap((row) => corpus.variations[language].has(row) ? [corpus.variations[language].get(row)] : []));
  return [...variations].map((variation) => {
    const parts = (variation?.[1] ?? []).flatMap(([text, sigla, id], n) => {
      const shown = text === "Ø" && (n || language !== "source") ? explained(text, "Ø G") : explained(text);
      const reading = element("span", { lang: tag }, id ? element("a", { href: siteUrl(`${key}/${id}/`) }, shown) : shown);
      return [["", ` ${opening}`][n] ?? ", ", reading, `\u00a0${sigla.join("")}`];
    });
    return [...parts, closing];
  });
}

/** The siglum at its end says whose text it is. @param {Corpus} corpus @param {Hit} hit @param {Language} language */
function line(corpus, hit, language) {
  const quotation = new Quotation(corpus, hit, language), { reader } = hit[language];
  const context = (/** @type {number} */ step) => quotation.context(step).split(/( )/).map((word) => explained(word));
  return element("div", { lang: corpus.languages[language].tag, "data-witness": reader },
    element("span", { class: "before" }, ...context(-1)), " ",
    element("span", { class: "keyword" }, ...quotation.keyword()),
    element("span", { class: "after" }, ...context(1), ...(reader ? [element("sup", {}, ` ${reader}`)] : [])));
}

/** @param {Corpus} corpus @param {Hit} hit @param {Language} first */
function lines(corpus, hit, first) {
  const { address, url } = corpus.cited(hit), { origins, fuller } = corpus.data, whole = !hit.translation.reader && fuller[corpus.lineOf[hit.rows[0]]];
  const origin = origins ? [element("small", { class: "origin" }, origins[hit.rows[0]])] : [];
  const place = element("a", { href: siteUrl(url), class: hit.quotation ? "quotation" : "" }, address);
  const readings = [...apparatus(corpus, hit, first), ...apparatus(corpus, hit, OTHER[first])].flatMap((parts) => ["; ", ...parts]).slice(1);
  return element("li", { class: "hit" },
    element("span", { class: "place" }, place, ` ${hit.relation}`, ...origin), line(corpus, hit, first), line(corpus, hit, OTHER[first]),
    ...(readings.length ? [element("small", { class: "apparatus" }, ...readings)] : []),
    ...(whole ? [element("small", { class: "fuller" }, `${words.line}: ${whole}`)] : []));
}

/** @param {Corpus} corpus @param {Hit[]} hits @param {Language} language @param {number} step */
function sorted(corpus, hits, language, step) {
  if (!step) return hits;
  const { ranks } = corpus.languages[language];
  const keyed = hits.map((hit) => ({ hit, key: [...new Quotation(corpus, hit, language).beside(step, 2).readings.map((n) => ranks[n]), -1, -1] }));
  return keyed.sort((a, b) => a.key[0] - b.key[0] || a.key[1] - b.key[1]).map(({ hit }) => hit);
}

/** The list, with the choice of its order and any further controls. @param {Corpus} corpus @param {Hit[]} hits @param {Language} language @param {Node[]} controls */
export function hitList(corpus, hits, language, ...controls) {
  const list = element("ol", { class: "hits" }), more = element("button", { type: "button" }, words.more);
  const order = element("select", { name: "order", autocomplete: "off" }, ...[[0, words.by_text], [-1, words.by_before], [1, words.by_after]].map(([value, label]) => element("option", { value }, label)));
  order.value = String(ORDERS.get(chosen("order")) ?? 0);
  let ordered = sorted(corpus, hits, language, Number(order.value));
  const extend = (/** @type {number} */ count) => {
    list.append(...ordered.slice(list.children.length, list.children.length + count).map((hit) => lines(corpus, hit, language)));
    more.hidden = list.children.length === hits.length;
  };
  order.onchange = () => {
    choose({ order: [...ORDERS].find(([, step]) => step === Number(order.value))?.[0] ?? "" });
    ordered = sorted(corpus, hits, language, Number(order.value));
    list.replaceChildren();
    extend(TO_A_PAGE);
  };
  more.onclick = () => extend(10 * TO_A_PAGE);
  extend(TO_A_PAGE);
  return element("div", {}, element("p", { class: "controls" }, element("label", {}, `${words.order} `, order), ...controls), list, more);
}

/** An apostrophe keeps a spreadsheet from taking text for a formula, a number or a date. @param {Corpus} corpus @param {Hit[]} hits */
export function asCsv(corpus, hits) {
  const cell = (/** @type {string} */ text) => `"${(/^[=+\-@\t]|^[\d./:, eE-]+$/.test(text) ? `'${text}` : text).replaceAll('"', '""')}"`;
  const fields = ["before", "words", "after", "lemmas", "sigla"];
  const names = [corpus.languages.translation.name, corpus.languages.source.name];
  const header = ["address", "sermon", "relation", ...names.flatMap((name) => fields.map((field) => `${name}_${field}`)), ...names.map((name) => `${name}_text_of`)];
  const half = (/** @type {Hit} */ hit, /** @type {Language} */ language) => {
    const quotation = new Quotation(corpus, hit, language);
    return [quotation.context(-1), quotation.words(), quotation.context(1), corpus.name(hit, language), corpus.witnesses(hit, language).join("")];
  };
  const rows = hits.map((hit) => [corpus.cited(hit).address, corpus.sermon(hit), hit.relation, ...half(hit, "translation"), ...half(hit, "source"), hit.translation.reader, hit.source.reader]);
  return `\ufeff${[header, ...rows].map((cells) => cells.map(cell).join(",")).join("\r\n")}\r\n`;
}
