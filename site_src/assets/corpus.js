// fits ucheval 1.4
// @ts-check
// The text as each witness reads it, with its alignments. All of it is worked out in ucheval/site/data/corpus.py.
import { loadData } from "./data.js";
import { languages } from "./edition.js";
import { lineUrl } from "./lines.js";

/** @typedef {"translation" | "source"} Language */
/**
 * @typedef {object} Side One language. Its readings are numbered, and all else names them by number.
 * @property {string} key As in URLs.
 * @property {string} name As in the exports' fields.
 * @property {string} tag
 * @property {import("./fold.js").Rules} rules
 * @property {boolean} inLatinLetters
 * @property {string} main The main witness's siglum.
 * @property {string[]} lemmas
 * @property {string[]} sublemmas
 * @property {string[]} ids By lemma, for those that have a page.
 * @property {Record<number, string>} parts By lemma, its part of speech.
 * @property {[number[], Record<number, number[]>, (number | number[])[]][]} places By lemma: the steps from one place's alignment to the next's, each place's further alignments, and its forms.
 * @property {string[]} words By reading, as typed.
 * @property {Record<number, string>} forms By reading, its words without punctuation, where that differs.
 * @property {Record<number, string>} signs By reading, what the table has in place of words.
 * @property {Record<number, number>} steps By reading, how many rows away its word stands.
 * @property {number[]} ranks By reading, its place in the edition's alphabet.
 * @property {number[][]} lemmasOf By reading.
 * @property {Record<number, number[]>} sublemmasOf By reading.
 * @property {number[]} text By row, the main text's reading.
 * @property {Record<number, [number, string[]][]>} differences By row, the other readings with their witnesses.
 * @property {string[]} collated The witnesses that read the main text wherever nothing else is said.
 * @property {Record<string, number[]>} cited By each of the others, the only rows in which it has text.
 * @property {number} noText The reading of a witness that has none.
 * @property {Variation[]} variations
 * @property {[number, number, string[]][]} unindexed The row, reading and witnesses of each word that is in no entry.
 * @property {number[]} aligned By alignment, its reading, or 0 for the main one of its first row.
 * @property {Record<number, string[]>} sigla By alignment, for a variant.
 */
/** @typedef {[number[], [string, string[], string][], string[][]]} Variation Its rows; each whole reading with its sigla and entry, the main one first; the sets of witnesses that agree. */
/**
 * @typedef {object} Data
 * @property {Record<string, string>} privateUse
 * @property {Record<Language, Side>} languages
 * @property {string[]} pages
 * @property {string[]} sermons
 * @property {[string, number, number][]} lines The address, the page, and the number of rows.
 * @property {Record<number, string[]>} standIns By line, the witnesses that carry the main text in a gap.
 * @property {Record<number, string>} fuller By line, all of it, where the table has only some of its words.
 * @property {{sermon: number[], quotation: number[], stretch: number[], kind: number[]}} rows No line is left out within a stretch.
 * @property {number[]} afterWordsLeftOut The rows before which the manuscript's line has words that the table lacks.
 * @property {Record<string, string>} spans By the address of a span, its last line.
 * @property {string[]} kinds Of correspondence.
 * @property {number[][]} joined The rows of each correspondence that has several.
 * @property {string[] | null} origins By row, its workbook and number.
 * @property {{steps: number[], quotation: number[], rows: Record<number, number[]>, address: Record<number, string>, relation: Record<number, string>}} alignments
 */
/** @typedef {{readings: number[], sigla: string[], reader: string, marked: number[]}} Half `sigla` depart from the main text; `reader`'s text is shown. */
/** @typedef {{rows: number[], translation: Half, source: Half, address?: string, quotation: number, relation: string}} Hit */

/** @type {Record<Language, Language>} */
export const OTHER = { translation: "source", source: "translation" };

/** The language that a URL names: gre, gre-Cs, gre/logos. @param {string | undefined} name */
export function languageIn(name) {
  const key = name?.split(/[-/]/)[0];
  return /** @type {Language[]} */ (Object.keys(OTHER)).find((language) => languages[language].key === key);
}

/** @param {number[]} steps */
function summed(steps) {
  let sum = 0;
  return steps.map((step) => (sum += step));
}

export class Corpus {
  /** @param {Data} data */
  constructor(data) {
    this.data = data;
    this.languages = data.languages;
    this.lineOf = data.lines.flatMap(([, , rows], line) => Array.from({ length: rows }, () => line));
    const breaks = new Set(data.afterWordsLeftOut);
    /** By row, a number that is the same for as long as no word is left out. */
    this.unbroken = summed(data.rows.stretch.map((stretch, row) => Number(breaks.has(row) || stretch !== data.rows.stretch[row - 1])));
    this.firstRow = summed(data.alignments.steps);
    this.phrases = new Map(Object.values(data.alignments.rows).flatMap((rows) => rows.map((row) => [row, rows])));
    const byRow = (/** @type {Side} */ side) => new Map(side.variations.flatMap((variation) => variation[0].map((row) => [row, variation])));
    this.variations = { translation: byRow(data.languages.translation), source: byRow(data.languages.source) };
    this.relations = new Map(Object.entries(data.alignments.relation).flatMap(([n, mark]) => this.rowsOf(Number(n)).map((row) => [row, mark])));
  }

  /** @param {number} alignment */
  rowsOf(alignment) {
    return this.data.alignments.rows[alignment] ?? [this.firstRow[alignment]];
  }

  /** @param {Language} language @param {number} alignment */
  aligned(language, alignment) {
    const side = this.languages[language];
    return side.aligned[alignment] || side.text[this.firstRow[alignment]];
  }

  /** The reading that a witness has in place of the main text's, if any. @param {Language} language @param {number} row @param {string} siglum */
  difference(language, row, siglum) {
    return this.languages[language].differences[row]?.find(([, sigla]) => sigla.includes(siglum))?.[0];
  }

  /** @param {Language} language @param {number} row @param {string} siglum Empty for the main text. */
  reading(language, row, siglum) {
    const side = this.languages[language];
    const isAttested = !siglum || side.collated.includes(siglum) || side.cited[siglum]?.includes(row);
    return this.difference(language, row, siglum) ?? (isAttested ? side.text[row] : side.noText);
  }

  /** Whether the witness's text runs on from `from` as far as this row. @param {Language} language @param {number} row @param {number} from @param {string} siglum @param {number[]} stretch */
  reaches(language, row, from, siglum, stretch = this.unbroken) {
    const { sermon } = this.data.rows, side = this.languages[language], reading = this.reading(language, row, siglum);
    const lacks = reading === side.noText || (reading !== side.text[row] && side.signs[reading] === "Ø");
    return stretch[row] === stretch[from] && sermon[row] === sermon[from] && !lacks;
  }

  /** @param {number} n @returns {Hit} */
  alignment(n) {
    const { alignments } = this.data, rows = this.rowsOf(n);
    const half = (/** @type {Language} */ language) => {
      const sigla = this.languages[language].sigla[n] ?? [];
      return { readings: [this.aligned(language, n)], sigla, reader: sigla[0] ?? "", marked: rows };
    };
    return { rows, translation: half("translation"), source: half("source"), address: alignments.address[n], quotation: alignments.quotation[n], relation: alignments.relation[n] ?? "" };
  }

  /**
   * A place in the text, with the other rows of its phrases, where the rest of the counterpart stands.
   * @param {number[]} found @param {Language} language @param {Record<Language, string[]>} witnesses Whose text it is. @returns {Hit}
   */
  place(found, language, witnesses) {
    const rows = [...new Set(found.flatMap((row) => this.phrases.get(row) ?? [row]))].sort((a, b) => a - b);
    const half = (/** @type {Language} */ name) => {
      const own = name === language ? [...new Set(found)] : rows, reader = witnesses[name][0] ?? "";
      const readings = own.map((row) => this.reading(name, row, reader));
      const sigla = witnesses[name].filter((siglum) => this.departs(name, own, siglum));
      return { readings, sigla, reader, marked: readings.some((n) => this.languages[name].words[n]) ? own : rows };
    };
    const relation = [...new Set(rows.map((row) => this.relations.get(row) ?? ""))].join("");
    const address = this.data.lines[this.lineOf[found[0]]][0];
    return { rows, translation: half("translation"), source: half("source"), address, quotation: Number(rows.some((row) => this.data.rows.quotation[row])), relation };
  }

  /** In or between these rows. @param {Language} language @param {number[]} rows @param {string} siglum */
  departs(language, rows, siglum) {
    for (let row = rows[0]; row <= rows[rows.length - 1]; row++) if (this.difference(language, row, siglum) !== undefined) return true;
    return false;
  }

  /** What the lemma's figures count. @param {Language} language @param {string} id */
  placesOf(language, id) {
    const side = this.languages[language], [steps, further, forms] = side.places[side.ids.indexOf(id)] ?? [[], {}, []];
    return summed(steps).map((first, at) => ({ hits: [first, ...(further[at] ?? [])].map((n) => this.alignment(n)), forms: [forms[at]].flat() }));
  }

  /** The witnesses of a hit: those of its variant, or else the main one at that place. @param {Hit} hit @param {Language} language */
  witnesses(hit, language) {
    const standIns = language === "translation" ? this.data.standIns[this.lineOf[hit.rows[0]]] : undefined;
    return hit[language].sigla.length ? hit[language].sigla : standIns ?? [this.languages[language].main];
  }

  /** @param {Hit} hit */
  sermon(hit) {
    return this.data.sermons[this.data.rows.sermon[hit.rows[0]]];
  }

  /** @param {Hit} hit */
  cited(hit) {
    const lines = hit.rows.map((row) => this.data.lines[this.lineOf[row]]);
    const [line, page] = lines.find(([address]) => address === hit.address) ?? lines[0];
    const last = this.data.spans[hit.address ?? ""] ?? lines[lines.length - 1][0];
    return { address: hit.address ?? line, url: lineUrl(this.data.pages[page], line, last) };
  }

  /** Its lemmas in one language, as the entries name an equivalent. @param {Hit} hit @param {Language} language */
  name(hit, language) {
    const { lemmas, lemmasOf } = this.languages[language];
    return hit[language].readings.flatMap((n) => lemmasOf[n].map((lemma) => lemmas[lemma])).join(" & ");
  }
}

/** @type {Promise<Corpus | undefined> | undefined} */
let loading;

/** The text is fetched on first use only. Gives nothing if that fails. */
export function loadCorpus() {
  return (loading ??= loadData("corpus").then((data) => new Corpus(data)).catch(() => (loading = undefined)));
}
