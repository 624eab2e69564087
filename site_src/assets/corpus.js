// Questions to the text. It knows nothing of the page.
//
// Each language has a list of readings (`words`, `ranks`, `lemmasOf`, `sigla`), which all else names by number: `text`
// has the main one for each row, `variants` a row's others, and `aligned` each alignment's, where 0 means its row's main one.
// A hit has its `rows`, and for each language a list of the readings that are meant.
import { loadData } from "./data.js";
import { lineUrl } from "./search.js";
import { MARKS, readTerm, Vocabulary } from "./terms.js";

export const OTHER = { sla: "gre", gre: "sla" };
const NEAR = 3; // rows between two Greek words, beyond the number of terms
const MOST_TERMS = 12;
const LABEL = /^[A-Za-z]+\.$/; // such as Instr., where a case answers a word

const siglaOf = (text) => text.match(/[A-Z][a-z0-9]*/g) ?? [];

/** The two sides of a query, and the sign between them. In Beta Code, a bare = within a word is an accent. */
export function splitQuery(typed) {
  const query = typed.normalize("NFC").replace(/\s+/g, " ").trim();
  const found = query.match(/^(.*?) ?(!=|≠) ?(.*)$/) ?? query.match(/^(.*?)(?: |(?<=[^ -~]|om\.))(=) ?(.*)$/);
  return found ? { first: found[1], how: found[2] === "=" ? "=" : "!=", second: found[3] } : { first: query, how: "=", second: "" };
}

class Corpus {
  constructor(data) {
    Object.assign(this, data);
    this.lineOf = data.lines.flatMap(([, , rows], line) => Array(rows).fill(line));
    let row = 0;
    this.firstRow = data.alignments.steps.map((step) => (row += step));
    for (const side of Object.values(this.languages)) side.aligned = side.aligned.map((n, at) => n || side.text[this.firstRow[at]]);
  }

  get vocabularies() {
    return (this.known ??= Object.fromEntries(Object.entries(this.languages).map(([name, side]) => [name, new Vocabulary(name, side, this)])));
  }

  /** Gives the hits, the terms as they were read, the words that were too many, and the language that leads. */
  find(query, filters) {
    const { first, how, second } = splitQuery(query);
    const typed = [first, second].map((side) => side.split(" ").filter(Boolean));
    let [left, right] = typed.map((words) => this.termsOf(words.slice(0, MOST_TERMS)));
    const unread = typed.flatMap((words) => words.slice(MOST_TERMS));
    const terms = [...left, ...right];
    const only = (list, language) => list.filter((term) => term.has[language] && !term.has[OTHER[language]]);
    if (!right.length && only(left, "sla").length && only(left, "gre").length) {
      right = only(left, "gre");
      left = left.filter((term) => !right.includes(term));
    }
    const fitting = ["sla", "gre"].filter((language) => left.every((term) => term.has[language]));
    const languages = fitting.filter((language) => fitting.length < 2 || right.every((term) => term.has[OTHER[language]]));
    const question = { left, right, negated: how === "!=" && right.length > 0, filters };
    const isRun = left.length > 1 || right.length > 1;
    let hits;
    if (!terms.length && filters.witness && filters.with) hits = this.agreements(filters);
    else hits = isRun ? languages.flatMap((language) => this.runs(language, question)) : this.pairs(languages, question);
    const lead = terms.length ? languages[0] : filters.witness?.slice(0, 3);
    return { hits, terms, unread, language: lead || "sla", runs: isRun ? languages : [] };
  }

  termsOf(words) {
    const joined = [];
    const isLemma = (name) => Object.values(this.languages).some((side) => side.lemmas.includes(name));
    for (const word of words) {
      // A label or a homonym's number belongs to the lemma before it, as does the rest of a lemma of two words.
      if (joined.length && isLemma(`${joined.at(-1)} ${word}`)) joined.push(`${joined.pop()} ${word}`);
      else joined.push(word);
    }
    return joined.map((word) => readTerm(word, this.vocabularies, joined.length > 1));
  }

  alignment(n) {
    const { alignments, languages } = this;
    return {
      rows: alignments.rows[n] ?? [this.firstRow[n]],
      sla: [languages.sla.aligned[n]],
      gre: [languages.gre.aligned[n]],
      address: alignments.address[n],
      quotation: alignments.quotation[n],
      relation: alignments.relation[n] ?? "",
    };
  }

  /** With one term to a side, a hit is an alignment, and so a row of the CSV export. */
  pairs(languages, { left: [first], right: [second], negated, filters }) {
    const hits = [];
    const has = (term, language, n) => term.has[language]?.[this.languages[language].aligned[n]] === 1;
    const fits = (n) => languages.some((name) => (!first || has(first, name, n)) && (!second || has(second, OTHER[name], n) !== negated));
    for (let n = 0; n < this.firstRow.length; n++) if (fits(n)) hits.push(this.alignment(n));
    return hits.filter((hit) => this.passes(hit, filters));
  }

  ofLemma(language, id) {
    const side = this.languages[language], lemma = side.ids.indexOf(id);
    return side.aligned.flatMap((reading, n) => (side.lemmasOf[reading].includes(lemma) ? [this.alignment(n)] : []));
  }

  /** What a witness reads in a row, so far as the table records it. */
  reading(language, row, siglum) {
    const side = this.languages[language];
    return (siglum && side.variants[row]?.find((n) => siglaOf(side.sigla[n]).includes(siglum))) || side.text[row];
  }

  isWord(language, reading) {
    const words = this.languages[language].words[reading];
    return words !== "" && !MARKS.includes(words) && !LABEL.test(words);
  }

  /** Several terms are sought in the main text, and in the text of each witness that departs from it there. */
  runs(language, { left, right, negated, filters }) {
    const side = this.languages[language], other = OTHER[language], hits = [];
    const tests = left.map((term) => term.has[language]), reach = 2 * left.length + NEAR;
    for (let row = 0; tests.length && row < side.text.length; row++) {
      if (!tests[0][side.text[row]] && !side.variants[row]?.some((n) => tests[0][n])) continue;
      const witnesses = new Set([""]);
      for (let near = row - reach; near <= row + reach; near++) {
        for (const n of side.variants[near] ?? []) siglaOf(side.sigla[n]).forEach((siglum) => witnesses.add(siglum));
      }
      for (const siglum of witnesses) {
        const rows = language === "sla" ? this.inARow(tests, row, siglum) : this.nearEachOther(tests, row, siglum);
        if (!rows) continue;
        const hit = this.ofRows(rows, language, siglum);
        const around = language === "sla" && right.length > 1 ? NEAR : 0;
        const answers = right.every((term) => {
          for (let at = hit.rows[0] - around; at <= hit.rows.at(-1) + around; at++) if (term.has[other]?.[this.languages[other].text[at]]) return true;
          return false;
        });
        if (answers === negated || !this.passes(hit, filters)) continue;
        if (String(hits.at(-1)?.found) !== String(rows)) hits.push(hit);
        break;
      }
    }
    return hits;
  }

  inARow(tests, start, siglum) {
    const rows = [], { sermon } = this.rows;
    for (let row = start; rows.length < tests.length; row++) {
      if (sermon[row] !== sermon[start]) return null;
      const reading = this.reading("sla", row, siglum);
      if (tests[rows.length][reading]) rows.push(row);
      else if (!rows.length || this.isWord("sla", reading)) return null;
    }
    return rows;
  }

  nearEachOther([first, ...others], start, siglum) {
    const rows = [start], { sermon } = this.rows;
    if (!first[this.reading("gre", start, siglum)]) return null;
    const steps = Array.from({ length: others.length + NEAR - 1 }, (_, n) => [n + 1, -n - 1]).flat();
    for (const test of others) {
      const step = steps.find((by) => !rows.includes(start + by) && sermon[start + by] === sermon[start] && test[this.reading("gre", start + by, siglum)]);
      if (!step) return null;
      rows.push(start + step);
    }
    return rows.sort((a, b) => a - b);
  }

  /** With the other rows of their phrases, where the rest of the counterpart stands. */
  ofRows(found, language, siglum) {
    this.phrases ??= Object.fromEntries(Object.values(this.alignments.rows).flatMap((rows) => rows.map((row) => [row, rows])));
    const rows = [...new Set(found.flatMap((row) => this.phrases[row] ?? row))].sort((a, b) => a - b);
    this.relations ??= Object.fromEntries(Object.entries(this.alignments.relation).flatMap(([n, mark]) => this.alignment(n).rows.map((row) => [row, mark])));
    return {
      rows,
      found,
      [language]: rows.map((row) => (found.includes(row) ? this.reading(language, row, siglum) : 0)),
      [OTHER[language]]: rows.map((row) => this.reading(OTHER[language], row, "")),
      quotation: Number(rows.some((row) => this.rows.quotation[row])),
      relation: [...new Set(rows.map((row) => this.relations[row] ?? ""))].join(""),
    };
  }

  /** As ucheval/export/site/corpus.py counts them for the witnesses' page. */
  agreements(filters) {
    const [language, first] = filters.witness.split("-"), second = filters.with.split("-")[1], side = this.languages[language];
    return Object.keys(side?.variants ?? {}).map(Number).filter((row) => {
      const [a, b] = [first, second].map((siglum) => this.reading(language, row, siglum));
      const same = (list) => String(list[a]) !== "" && String(list[a]) === String(list[b]);
      return side.sigla[a] && side.sigla[b] && (same(side.words) || same(side.lemmasOf));
    }).map((row) => this.ofRows([row], language, first)).filter((hit) => this.passes(hit, { ...filters, with: "" }));
  }

  sigla(hit, language) {
    return [...new Set(hit[language].flatMap((n) => siglaOf(this.languages[language].sigla[n])))];
  }

  /** The witnesses of a hit: those of its variant, or else the main one at that place. */
  source(hit, language) {
    const variant = this.sigla(hit, language), standIn = language === "sla" && this.lines[this.lineOf[hit.rows[0]]][3];
    return variant.length ? variant : siglaOf(standIn || this.languages[language].main);
  }

  passes(hit, { sermon, witness, with: agreeing, text, quotation, relation }) {
    const attests = (name) => !name || (name.slice(0, 3) in OTHER && this.source(hit, name.slice(0, 3)).includes(name.slice(4)));
    return (
      (!sermon || this.sermon(hit) === sermon) &&
      (!quotation || hit.quotation === Number(quotation === "yes")) &&
      (!relation || (relation === "none" ? !hit.relation : hit.relation.includes(relation))) &&
      (!text || this.sigla(hit, "sla").length + this.sigla(hit, "gre").length > 0 === (text === "variant")) &&
      attests(witness) &&
      attests(agreeing)
    );
  }

  sermon(hit) {
    return this.sermons[this.rows.sermon[hit.rows[0]]];
  }

  place(hit) {
    const [address, page] = this.lines[this.lineOf[(hit.found ?? hit.rows)[0]]];
    return { address: hit.address ?? address, url: lineUrl(this.pages[page], address) };
  }

  /** Its lemmas in one language, as the entries name an equivalent. */
  name(hit, language) {
    const { lemmas, lemmasOf } = this.languages[language];
    return hit[language].flatMap((n) => lemmasOf[n].map((lemma) => lemmas[lemma])).join(" & ");
  }

  /** The rows of the main text's words before a hit (step -1) or after it (step 1), the nearest first. */
  beside(hit, language, step, count) {
    const found = [], { sermon } = this.rows, { text, words } = this.languages[language];
    // With no word in its own rows, a hit shows that of its phrase, which must not stand twice.
    const lent = hit.rows.some((row) => words[text[row]]) ? [] : hit[language].flatMap((n) => words[n].split(" "));
    for (let row = hit.rows.at(step < 0 ? 0 : -1) + step; found.length < count && sermon[row] === sermon[hit.rows[0]]; row += step) {
      if (this.isWord(language, text[row]) && (found.length || !lent.includes(words[text[row]]))) found.push(row);
    }
    return found;
  }
}

let loading;

/** The text is fetched on first use only. Gives nothing if that fails. */
export function loadCorpus() {
  return (loading ??= loadData("corpus").then((data) => new Corpus(data)).catch(() => (loading = undefined)));
}
