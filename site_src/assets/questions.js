// fits ucheval 1.3
// @ts-check
// Questions to the text. It knows nothing of the page.
import { languageIn, OTHER } from "./corpus.js";
import { readTerms, Vocabulary } from "./terms.js";

/** @import { Corpus, Hit, Language } from "./corpus.js" */
/** @import { Term } from "./terms.js" */
/** @typedef {Record<string, string>} Filters As the URL has them. */
/** @typedef {{language: Language, left: Term[], right: Term[], negated: boolean, filters: Filters}} Question */

const NEAR = 3; // rows between two words of the source, beyond the number of terms
const MOST_TERMS = 12;
/** @type {Language[]} */
const LANGUAGES = ["translation", "source"];

/**
 * In Beta Code = is the circumflex. That follows a long vowel or a breathing, and at most one syllable comes after it.
 * @param {string} before @param {string} after
 */
function isCircumflex(before, after) {
  const start = before.replace(/.* /, ""), rest = after.replace(/[ =].*/, "");
  const isInPlainLetters = !/[^ -~]/.test(start + rest + after.trim().slice(0, 1));
  const syllables = rest.match(/[aehiouw]+/gi) ?? [];
  return isInPlainLetters && /[ahiuw()+]$/i.test(start) && syllables.length < 2 && !rest.endsWith(".");
}

/** The two sides of a query, and the sign between them, which needs no spaces. @param {string} typed */
export function splitQuery(typed) {
  const query = typed.normalize("NFC").replace(/\s+/g, " ").replace(/ ?\| ?/g, "|").trim();
  const around = (/** @type {RegExpMatchArray} */ sign) => [query.slice(0, sign.index), query.slice((sign.index ?? 0) + sign[0].length)];
  const sign = query.match(/!=|≠/) ?? query.match(/ =/) ?? [...query.matchAll(/=/g)].find((bare) => {
    const [before, after] = around(bare);
    return !isCircumflex(before, after);
  });
  if (!sign) return { first: query, how: "=", second: "" };
  const [first, second] = around(sign).map((side) => side.trim());
  return { first, how: sign[0].trim() === "=" ? "=" : "!=", second };
}

/** The siglum in a filter such as sla-G, if it is of this language. @param {string | undefined} name @param {Language} language */
const siglumIn = (name, language) => (languageIn(name) === language ? name?.split("-")[1] ?? "" : "");

export class Questions {
  /** @param {Corpus} corpus */
  constructor(corpus) {
    this.corpus = corpus;
    this.vocabularies = { translation: new Vocabulary(corpus.languages.translation, corpus.data), source: new Vocabulary(corpus.languages.source, corpus.data) };
  }

  /** @param {string} query @param {Filters} filters */
  answer(query, filters) {
    const { first, how, second } = splitQuery(query);
    const typed = [first, second].map((side) => side.split(" ").filter(Boolean));
    let [left, right] = typed.map((words) => readTerms(words.slice(0, MOST_TERMS), this.vocabularies));
    const terms = [...left, ...right];
    const only = (/** @type {Language} */ language) => left.filter((term) => term.matches[language] && !term.matches[OTHER[language]]);
    if (!right.length && only("translation").length && only("source").length) {
      right = only("source");
      left = left.filter((term) => !right.includes(term));
    }
    // om. is a lemma in both languages, but a question is asked of one.
    const possible = LANGUAGES.filter((name) => left.every((term) => term.matches[name]));
    const fitting = possible.filter((name) => possible.length < 2 || right.every((term) => term.matches[OTHER[name]]));
    const wished = [filters.language, filters.reads, terms.length ? "" : filters.witness].map(languageIn);
    const language = wished.flatMap((name) => fitting.filter((fits) => fits === name))[0] ?? fitting[0] ?? "translation";
    const question = { language, left, right, negated: how === "!=" && right.length > 0, filters };
    const isRun = left.length > 1 || right.length > 1, isWordless = !terms.length && !filters.reads && !filters.lemma;
    const departing = siglumIn(filters.witness, language);
    const ofVariations = isWordless && !!departing && departing !== this.corpus.languages[language].main;
    const ofCorrespondences = isWordless && !!filters.kind && !ofVariations;
    const inText = isRun || !!filters.reads, unindexed = inText || !left.length ? [] : this.unindexed(question);
    const ofForms = left[0]?.senses.every(({ kind }) => kind === "form");
    const seek = ofVariations ? this.variations : ofCorrespondences ? this.correspondences : inText ? this.runs : this.pairs;
    const hits = fitting.length ? seek.call(this, question) : [];
    const reader = siglumIn(filters.reads, language), byLemma = left.some((term) => term.senses.some(({ kind }) => kind !== "form"));
    return {
      hits: ofForms && unindexed.length ? [...hits, ...unindexed].sort((a, b) => a.rows[0] - b.rows[0]) : hits,
      unindexed: ofForms ? [] : unindexed,
      terms, language, isRun,
      ofPairs: seek === this.pairs,
      reader,
      unlemmatised: reader && byLemma ? this.corpus.languages[language].unindexed.filter(([, , sigla]) => sigla.includes(reader)).length : 0,
      isAmbiguous: left.length > 0 && fitting.length > 1,
      unread: typed.flatMap((words) => words.slice(MOST_TERMS)),
    };
  }

  /** With one term to a side, a hit is an alignment, and so a row of the CSV export. @param {Question} question */
  pairs(question) {
    const { language, left: [first], right: [second], negated } = question, { corpus } = this;
    const has = (/** @type {Term} */ term, /** @type {Language} */ name, /** @type {number} */ n) => term.matches[name]?.has[corpus.aligned(name, n)] === 1;
    const numbers = [...corpus.firstRow.keys()].filter((n) => (!first || has(first, language, n)) && (!second || has(second, OTHER[language], n) !== negated));
    return numbers.map((n) => corpus.alignment(n)).filter((hit) => this.passes(hit, question));
  }

  /** The words that are in no entry, and are spelled as the term is. @param {Question} question */
  unindexed(question) {
    const { language, left: [term] } = question, vocabulary = this.vocabularies[language];
    const spelled = term.senses.flatMap(({ typed, kind }) => (kind === "form" ? [] : vocabulary.find(typed, "form", "exact")));
    const forms = new Set([...(term.matches[language]?.forms ?? []), ...spelled.map((n) => vocabulary.names.form[n])]);
    return vocabulary.side.unindexed.filter(([, reading]) => vocabulary.formsOf[reading].some((form) => forms.has(form)))
      .map(([row, , sigla]) => this.corpus.place([row], language, { translation: [], source: [], [language]: sigla }))
      .filter((hit) => this.answers(hit, question) && this.passes(hit, question));
  }

  /** Terms are sought in one witness's text, or else in the main text and then in each that departs from it there. @param {Question} question */
  runs(question) {
    const { language, left, filters } = question, { corpus } = this, side = corpus.languages[language], other = OTHER[language];
    const reader = siglumIn(filters.reads, language), others = [siglumIn(filters.reads, other)].filter(Boolean);
    const first = left[0]?.matches[language]?.has, reach = 2 * left.length + NEAR;
    /** @type {Map<string, Hit>} */
    const hits = new Map();
    for (let row = 0; row < side.text.length; row++) {
      if (!corpus.reaches(language, row, row, reader)) continue;
      if (first && !first[side.text[row]] && !side.differences[row]?.some(([n]) => first[n])) continue;
      if (others.length && !corpus.reaches(other, row, row, others[0])) continue;
      const witnesses = new Set([reader]);
      for (let near = row - reach; !reader && near <= row + reach; near++) for (const [, sigla] of side.differences[near] ?? []) sigla.forEach((siglum) => witnesses.add(siglum));
      const found = [...witnesses].flatMap((siglum) => {
        const rows = !left.length ? side.words[corpus.reading(language, row, siglum)] && [row] : language === "translation" ? this.inARow(left, row, siglum) : this.nearEachOther(left, row, siglum);
        return rows && (siglum === reader || corpus.departs(language, rows, siglum)) ? [{ siglum, rows, key: String(rows.map((at) => [at, corpus.reading(language, at, siglum)])) }] : [];
      });
      for (const { siglum, rows, key } of found) {
        const sigla = siglum ? found.filter((alike) => alike.siglum && alike.key === key).map((alike) => alike.siglum) : [];
        const hit = corpus.place(rows, language, { translation: others, source: others, [language]: sigla });
        if (!this.answers(hit, question) || !this.passes(hit, question)) continue;
        if (!hits.has(String(rows))) hits.set(String(rows), hit);
        break;
      }
    }
    return [...hits.values()];
  }

  /** Whether the other language has the terms after the sign. @param {Hit} hit @param {Question} question */
  answers(hit, { language, right, negated }) {
    const other = OTHER[language], around = language === "translation" && right.length > 1 ? NEAR : 0;
    return negated !== right.every((term) => {
      for (let row = hit.rows[0] - around; row <= hit.rows[hit.rows.length - 1] + around; row++) if (term.matches[other]?.has[this.corpus.reading(other, row, hit[other].reader)]) return true;
      return false;
    });
  }

  /** The row of each term. A row may hold several words, or none. @param {Term[]} terms @param {number} start @param {string} siglum */
  inARow(terms, start, siglum) {
    const { corpus } = this, { formsOf, side, texts } = this.vocabularies.translation;
    const from = (/** @type {number} */ word) => {
      /** @type {number[]} */
      const rows = [];
      for (let row = start, lemmasUsed = 0; rows.length < terms.length;) {
        if (!corpus.reaches("translation", row, start, siglum)) return undefined;
        const reading = corpus.reading("translation", row, siglum), forms = formsOf[reading], matches = terms[rows.length].matches.translation;
        // A lemma such as боꙗти сѧ stands for as many words of its row as it has.
        const isRestOfLemma = lemmasUsed > 0 && side.lemmasOf[reading].some((lemma) => word < texts.lemma[lemma].split(" ").length);
        if (matches?.forms.has(forms[word]) || (matches?.byLemma[reading] && lemmasUsed++ < side.lemmasOf[reading].length)) rows.push(row);
        else if ((forms.length && !isRestOfLemma) || !rows.length) return undefined;
        if (++word >= forms.length) [row, word, lemmasUsed] = [row + 1, 0, 0];
      }
      return rows;
    };
    return [0, ...formsOf[corpus.reading("translation", start, siglum)].keys()].map(from).find(Boolean);
  }

  /** @param {Term[]} terms @param {number} start @param {string} siglum */
  nearEachOther(terms, start, siglum) {
    const { corpus } = this, { formsOf } = this.vocabularies.source;
    const steps = [0, ...Array.from({ length: terms.length + NEAR - 2 }, (_, n) => [n + 1, -n - 1]).flat()];
    /** @type {number[]} */
    const rows = [];
    for (const term of terms) {
      const row = (rows.length ? steps : [0]).map((step) => start + step).find((at) => {
        const reading = corpus.reading("source", at, siglum);
        return corpus.reaches("source", at, start, siglum, corpus.data.rows.stretch) && term.matches.source?.has[reading] && rows.filter((used) => used === at).length < (formsOf[reading].length || 1);
      });
      if (row === undefined) return undefined;
      rows.push(row);
    }
    return rows.sort((a, b) => a - b);
  }

  /** The places at which a witness departs, or at which two agree. @param {Question} question */
  variations(question) {
    const { language, filters } = question;
    const sigla = [siglumIn(filters.witness, language), siglumIn(filters.with, language)].filter(Boolean);
    const found = this.corpus.languages[language].variations.filter(([, readings, agreeing]) => {
      const sets = sigla.length > 1 ? agreeing : readings.slice(1).map(([, own]) => own);
      return sets.some((set) => sigla.every((siglum) => set.includes(siglum)));
    });
    const hits = found.map(([rows]) => this.corpus.place(rows, language, { translation: [], source: [], [language]: sigla }));
    return hits.filter((hit) => this.passes(hit, question));
  }

  /** Those of one kind in the main text, a phrase once. @param {Question} question */
  correspondences(question) {
    const { joined, kinds, rows } = this.corpus.data, wanted = kinds.indexOf(question.filters.kind);
    const byRow = new Map(joined.flatMap((own) => own.map((row) => [row, own])));
    const firsts = [...rows.kind.keys()].filter((row) => rows.kind[row] === wanted && (byRow.get(row)?.[0] ?? row) === row);
    const hits = firsts.map((row) => this.corpus.place(byRow.get(row) ?? [row], question.language, { translation: [], source: [] }));
    return hits.filter((hit) => this.passes(hit, question));
  }

  /** @param {Hit} hit @param {Question} question */
  passes(hit, { language, left, filters }) {
    const { corpus } = this, { sermon, witness, with: agreeing, text, quotation, relation, pos, kind, lemma } = filters;
    // A witness that stands in for the main one does not depart by that.
    const attests = (/** @type {string} */ name) => !name || LANGUAGES.some((side) => {
      const siglum = siglumIn(name, side);
      return (siglum === corpus.languages[side].main ? corpus.witnesses(hit, side) : hit[side].sigla).includes(siglum);
    });
    const ofLemma = languageIn(filters.language) ?? language, { lemmas, lemmasOf } = corpus.languages[ofLemma];
    const isPart = (/** @type {Language} */ name) => hit[name].readings.some((n) => corpus.languages[name].lemmasOf[n].some((lemma) => corpus.languages[name].parts[lemma] === pos));
    return (
      (!sermon || corpus.sermon(hit) === sermon) &&
      (!quotation || hit.quotation === Number(quotation === "yes")) &&
      (!relation || (relation === "none" ? !hit.relation : hit.relation.includes(relation))) &&
      (!text || hit.translation.sigla.length + hit.source.sigla.length > 0 === (text === "variant")) &&
      (!pos || (left.length ? [language] : LANGUAGES).some(isPart)) &&
      (!kind || corpus.data.kinds[corpus.data.rows.kind[hit.rows[0]]] === kind) &&
      (!lemma || hit[ofLemma].readings.some((n) => lemmasOf[n].some((own) => lemmas[own] === lemma))) &&
      attests(witness) &&
      attests(agreeing)
    );
  }
}
