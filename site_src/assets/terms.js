// fits ucheval 1.3
// @ts-check
// What a term of a corpus query means in one language.
import { compile, exactFolder } from "./fold.js";
import { wildcard, withStars } from "./search.js";

/** @import { Data, Language, Side } from "./corpus.js" */
/** @typedef {"lemma" | "sublemma" | "form"} Kind */
/** @typedef {Kind | "firstWord"} Sought A lemma of several words, such as боꙗти сѧ, is also sought by the first. */
/** @typedef {"typed" | "exact" | "loose"} Spelling */
/** @typedef {(text: string) => string} Fold */
/** @typedef {{keys: Partial<Record<Sought, string[]>>, ofText: Fold, readings: Fold[]}} Scheme */
/** @typedef {{byLemma: Uint8Array, forms: Set<string>, has: Uint8Array}} Matches The arrays have a place for each reading. */
/** @typedef {{typed: string, kind: Kind, loose: boolean, names: string[]}} Sense */
/** @typedef {{senses: Sense[], matches: Partial<Record<Language, Matches>>}} Term */

const MARKS = ["om.", "Ø", "ₓ"];

/** "и conj." and "миръ 2" are what someone who types и or миръ is looking for. @type {Fold} */
const headword = (lemma) => lemma.replace(/([^ -~⁰¹²³⁴-⁹])(?: [A-Za-z.]+| ?[\d⁰¹²³⁴-⁹])+$/, "$1");

/** In Latin letters only its full stop tells a label from a further word: "cum conj.", but "res publica". @type {Fold} */
const latinHeadword = (lemma) => lemma.replace(/(\p{L})(?: [A-Za-z]+\.| ?[\d⁰¹²³⁴-⁹])+$/u, "$1");

/** A sublemma is the same however its plus is spaced. @type {Fold} */
const spaced = (text) => text.replace(/ ?\+ ?/g, " + ");

export class Vocabulary {
  /** @param {Side} side @param {Data} data */
  constructor(side, data) {
    this.side = side;
    this.formsOf = side.words.map((words, n) => (side.forms[n] ?? words).split(" ").filter(Boolean));
    const headwords = side.lemmas.map(side.inLatinLetters ? latinHeadword : headword);
    const firstWords = headwords.map((lemma) => lemma.match(/^([^ .]+) /)?.[1] ?? "");
    this.names = { lemma: side.lemmas, firstWord: side.lemmas, sublemma: side.sublemmas, form: [...new Set(this.formsOf.flat())] };
    this.texts = { ...this.names, lemma: headwords, firstWord: firstWords, sublemma: side.sublemmas.map(spaced) };
    const fold = exactFolder(side.rules, data.privateUse);
    /** @type {Scheme} */
    this.exact = { keys: {}, ofText: fold, readings: [fold] };
    /** @type {Scheme[]} */
    this.loose = side.rules.schemes.map((scheme) => {
      const first = exactFolder(side.rules, data.privateUse, scheme.before), key = compile(scheme.key);
      return { keys: {}, ofText: (text) => key(fold(text)), readings: scheme.queries.map(compile).map((steps) => (text) => steps(first(text))) };
    });
  }

  /** The numbers of the names that the text matches. @param {string} text @param {Sought} kind @param {Spelling} spelling */
  find(text, kind, spelling) {
    if (spelling === "typed") return this.names[kind].flatMap((name, n) => (name === text || this.texts[kind][n] === text ? [n] : []));
    /** @type {Set<number>} */
    const found = new Set(), sought = withStars(spaced(text));
    for (const scheme of MARKS.includes(text) ? [] : spelling === "exact" ? [this.exact] : this.loose) {
      const keys = (scheme.keys[kind] ??= scheme.ofText(this.texts[kind].join("\n")).split("\n"));
      for (const pattern of new Set(scheme.readings.map((read) => sought.replace(/[^*?]+/g, read)))) {
        if (/[^*?]/.test(sought) && !/[^*?]/.test(pattern)) continue;
        const fits = /[*?]/.test(pattern) ? wildcard(pattern.split(/\*+/)) : (/** @type {string} */ key) => key === pattern;
        keys.forEach((key, n) => key && fits(key) && found.add(n));
      }
    }
    return [...found];
  }

  /** @param {Record<Kind, number[]>} found @returns {Matches} */
  matches(found) {
    const { lemmasOf, sublemmasOf } = this.side, lemmas = new Set(found.lemma), sublemmas = new Set(found.sublemma);
    const forms = new Set(found.form.map((n) => this.names.form[n]));
    const byLemma = Uint8Array.from(lemmasOf, (own, n) => Number(own.some((lemma) => lemmas.has(lemma)) || !!sublemmasOf[n]?.some((name) => sublemmas.has(name))));
    return { byLemma, forms, has: byLemma.map((has, n) => has || Number(this.formsOf[n].some((form) => forms.has(form)))) };
  }
}

/** The first of these that finds anything holds. @type {[Sought, Spelling][]} */
const WAYS = [
  ["lemma", "typed"], ["lemma", "exact"], ["firstWord", "exact"], ["form", "exact"], ["sublemma", "exact"],
  ["lemma", "loose"], ["firstWord", "loose"], ["form", "loose"],
];

/**
 * A term in quotes is a form, and one with | is any of its parts. Within a run, a lemma also stands for a form spelled like it.
 * @param {string} typed @param {Record<Language, Vocabulary>} vocabularies @param {boolean} inARun @returns {Term}
 */
export function readTerm(typed, vocabularies, inARun) {
  const sides = Object.entries(vocabularies).map(([language, vocabulary]) => (
    { language, vocabulary, found: /** @type {Record<Kind, number[]>} */ ({ lemma: [], sublemma: [], form: [] }) }));
  const isLemma = sides.some(({ vocabulary }) => vocabulary.side.lemmas.includes(typed));
  const senses = (isLemma ? [typed] : typed.split("|").filter(Boolean)).map((part) => {
    const text = part.replace(/^["“„«]|["”“»]$/g, ""), isPattern = withStars(text) !== text;
    for (const [sought, spelling] of WAYS.filter(([kind, spelling]) => (text === part || kind === "form") && !(isPattern && spelling === "typed"))) {
      const kind = sought === "firstWord" ? "lemma" : sought, takesForms = sought === "firstWord" || (inARun && kind === "lemma");
      const names = sides.flatMap(({ vocabulary, found }) => {
        const numbers = vocabulary.find(text, sought, spelling);
        found[kind] = found[kind].concat(numbers);
        if (numbers.length && takesForms) found.form = found.form.concat(vocabulary.find(text, "form", spelling === "loose" ? "loose" : "exact"));
        return numbers.map((n) => vocabulary.names[kind][n]);
      });
      if (names.length) return { typed: part, kind, loose: spelling === "loose", names };
    }
    return /** @type {Sense} */ ({ typed: part, kind: "form", loose: false, names: [] });
  });
  const fitting = sides.filter(({ found }) => Object.values(found).some((numbers) => numbers.length));
  return { senses, matches: Object.fromEntries(fitting.map(({ language, vocabulary, found }) => [language, vocabulary.matches(found)])) };
}

/** Whether the words spell a lemma of as many words, however loosely. A pattern never does. @param {string} text @param {Vocabulary} vocabulary */
function isLongLemma(text, vocabulary) {
  if (/[*?"“„«]/.test(text) || !vocabulary.texts.firstWord.some(Boolean)) return false;
  const found = [...vocabulary.find(text, "lemma", "exact"), ...vocabulary.find(text, "lemma", "loose")];
  return found.some((lemma) => vocabulary.texts.lemma[lemma].split(" ").length === text.split(" ").length);
}

/**
 * The terms of one side of a query. A label, a number or a case belongs to the word before it, as in "въ + Acc.",
 * and so does the rest of a lemma of several words.
 * @param {string[]} words @param {Record<Language, Vocabulary>} vocabularies
 */
export function readTerms(words, vocabularies) {
  const isOne = (/** @type {string} */ text) => Object.values(vocabularies).some((vocabulary) => text.split("|").some((part) => part.includes(" ") && (
    vocabulary.side.lemmas.includes(part) || isLongLemma(part, vocabulary) || (/[A-Za-z]\.?$/.test(part) && vocabulary.find(part, "sublemma", "exact").length > 0))));
  /** @type {string[]} */
  const joined = [];
  for (let first = 0, end; first < words.length; first = end) {
    const last = (/** @type {number} */ to) => words.slice(first, to).join(" ").replace(/.*\|/, "");
    for (end = words.length; end > first + 1; end--) if (isOne(last(end))) break;
    joined.push(words.slice(first, end).join(" "));
  }
  return joined.map((text) => readTerm(text, vocabularies, joined.length > 1));
}
