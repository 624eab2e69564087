// What a term of a corpus query means in one language.
import { compile, exactFolder } from "./fold.js";
import { wildcard } from "./search.js";

export const MARKS = ["om.", "Ø", "ₓ"];

// "и conj." and "миръ 2" are what someone who types и or миръ is looking for.
const headword = (lemma) => lemma.replace(/(?<=[^ -~])( [A-Za-z.]+| ?[\d⁰¹²³⁴-⁹]+)+$/, "");

export class Vocabulary {
  constructor(name, data, corpus) {
    this.data = data;
    this.formsOf = data.words.map((words) => words.split(" "));
    this.texts = { lemma: data.lemmas.map(headword), form: [...new Set(this.formsOf.flat())] };
    const fold = exactFolder(corpus.rules, corpus.privateUse);
    this.exact = { keys: {}, ofText: fold, readings: [fold] };
    this.loose = corpus.rules.schemes.filter((scheme) => scheme.language === name).map((scheme) => {
      const first = exactFolder(corpus.rules, corpus.privateUse, scheme.before), key = compile(scheme.key);
      return { keys: {}, ofText: (text) => key(fold(text)), readings: scheme.queries.map(compile).map((steps) => (text) => steps(first(text))) };
    });
  }

  /** The numbers of the lemmas or forms that the text matches, in one of the ways of `WAYS`. */
  find(text, kind, spelling) {
    if (spelling === "typed") return this.data.lemmas.flatMap((lemma, n) => (lemma === text || this.texts.lemma[n] === text ? [n] : []));
    const found = new Set();
    for (const scheme of MARKS.includes(text) ? [] : spelling === "exact" ? [this.exact] : this.loose) {
      const keys = (scheme.keys[kind] ??= scheme.ofText(this.texts[kind].join("\n")).split("\n"));
      for (const pattern of new Set(scheme.readings.map((read) => text.replace(/[^*?]+/g, read)))) {
        if (/[^*?]/.test(text) && !/[^*?]/.test(pattern)) continue;
        const fits = /[*?]/.test(pattern) ? wildcard(pattern.split(/\*+/)) : (key) => key === pattern;
        keys.forEach((key, n) => key && fits(key) && found.add(n));
      }
    }
    return [...found];
  }

  /** For each reading, whether it has one of these lemmas or forms. */
  readingsWith(lemmas, forms) {
    const has = new Uint8Array(this.formsOf.length);
    const wanted = new Set(lemmas), spelled = new Set(forms.map((n) => this.texts.form[n]));
    if (wanted.size) this.data.lemmasOf.forEach((own, n) => (has[n] = own.some((lemma) => wanted.has(lemma))));
    if (spelled.size) this.formsOf.forEach((own, n) => (has[n] ||= own.some((form) => spelled.has(form))));
    return has;
  }
}

// The first of these that finds anything holds.
const WAYS = [["lemma", "typed"], ["lemma", "exact"], ["form", "exact"], ["lemma", "loose"], ["form", "loose"]];

/** A term in quotes is a form. Within a run of words, a lemma also stands for any form that is spelled like it. */
export function readTerm(typed, vocabularies, inARun) {
  const text = typed.replace(/^["“„«]|["”“»]$/g, "");
  for (const [kind, spelling] of WAYS.filter(([kind]) => text === typed || kind === "form")) {
    const term = { typed, kind, loose: spelling === "loose", names: [], has: {} };
    for (const [language, vocabulary] of Object.entries(vocabularies)) {
      const found = vocabulary.find(text, kind, spelling);
      if (!found.length) continue;
      const forms = kind === "form" ? found : inARun ? vocabulary.find(text, "form", "exact") : [];
      term.has[language] = vocabulary.readingsWith(kind === "lemma" ? found : [], forms);
      term.names.push(...found.map((n) => (kind === "lemma" ? vocabulary.data.lemmas : vocabulary.texts.form)[n]));
    }
    if (term.names.length) return term;
  }
  return { typed, names: [], has: {} };
}
