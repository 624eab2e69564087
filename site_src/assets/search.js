// fits ucheval 1.4
// The search engine. It knows nothing of the page.
import { compile, exactFolder } from "./fold.js";
import { Lines, lineUrl } from "./lines.js";

// Ranks, best first. Within a rank the more frequent lemma comes first.
const AS_TYPED = 0, LEMMA = 1, FORM = 2, LOOSE_LEMMA = 3, LOOSE_FORM = 4;
const PREFIX = 5, LOOSE_PREFIX = 6, IN_PHRASE = 7, MEANING = 8, MEANING_BEGUN = 9, NEAR = 10;
const LONGEST_QUERY = 100;

/** All the keys of one spelling scheme as one string, a key to a line, which the browser scans very fast. */
class Keys {
  constructor(text) {
    this.text = `\n${text}\n`;
    this.list = text.split("\n");
    this.starts = new Int32Array(this.list.length);
    for (let i = 1; i < this.list.length; i++) this.starts[i] = this.starts[i - 1] + this.list[i - 1].length + 1;
  }

  /** Calls back with the number of each key whose line holds `needle`. */
  each(needle, found) {
    let line = 0;
    for (let at = this.text.indexOf(needle); at >= 0; at = this.text.indexOf(needle, at + 1)) {
      while (line + 1 < this.starts.length && this.starts[line + 1] <= at) line++;
      found(line);
    }
  }
}

/** Edits from a to b, a swap of neighbours counting as one. Gives up above `most`. */
function distance(a, b, most, rows) {
  let [older, above, row] = rows;
  for (let j = 0; j <= b.length; j++) above[j] = j;
  for (let i = 1; i <= a.length; i++) {
    let least = (row[0] = i);
    for (let j = 1; j <= b.length; j++) {
      let edits = Math.min(above[j] + 1, row[j - 1] + 1, above[j - 1] + (a.charCodeAt(i - 1) === b.charCodeAt(j - 1) ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) edits = Math.min(edits, older[j - 2] + 1);
      if ((row[j] = edits) < least) least = edits;
    }
    if (least > most) return least;
    const spare = older;
    older = above;
    above = row;
    row = spare;
  }
  return above[b.length];
}

/** Tests a key against pieces that * parts. No regular expression, which many stars would make hang. */
export function wildcard(pieces) {
  const fits = (key, piece, at) => at >= 0 && at + piece.length <= key.length && piece.every((c, i) => c === "?" || c === key[at + i]);
  const [first, ...rest] = pieces.map((piece) => piece.split(""));
  const last = rest.pop();
  return (key) => {
    if (!last) return key.length === first.length && fits(key, first, 0);
    if (!fits(key, first, 0) || !fits(key, last, key.length - last.length)) return false;
    let at = first.length;
    for (const piece of rest) {
      while (at <= key.length && !fits(key, piece, at)) at++;
      at += piece.length;
    }
    return at <= key.length - last.length;
  };
}

/** -ьство and прѣ- are patterns too. */
export function withStars(query) {
  return query.replace(/^[-‐-―](?=[^ ])/, "*").replace(/([^ ])[-‐-―]$/, "$1*");
}

class Language {
  constructor(name, data, index) {
    Object.assign(this, { name, data, items: [] });
    data.lemmas.forEach((text, lemma) => {
      this.items.push({ text, lemma, kind: "lemma" });
      for (const form of data.forms[lemma]) this.items.push({ text: form, lemma, kind: "form" });
      for (const phrase of data.phrases[lemma]) this.items.push({ text: phrase, lemma, kind: "phrase" });
      for (const former of data.formerly[lemma]) this.items.push({ text: former, lemma, kind: "formerly" });
    });
    data.unindexed.forEach(([text, address, url], n) => this.items.push({ text, address, url, lemma: data.lemmas.length + n, kind: "unindexed" }));
    const fold = exactFolder(data.rules, index.privateUse);
    this.wordsOf = (text) => fold(text.replace(/[^\p{L}\p{M}\p{N}\n]+/gu, " "));
    this.meanings = this.wordsOf(data.meanings.join("\n")).split("\n").map((meaning) => ` ${meaning} `);
    const exact = fold(this.items.map((item) => item.text).join("\n"));
    const schemes = data.rules.schemes;
    this.schemes = [{ keys: new Keys(exact), readings: [fold], loose: false }];
    for (const scheme of schemes) {
      const first = exactFolder(data.rules, index.privateUse, scheme.before);
      const readings = scheme.queries.map(compile).map((steps) => (text) => steps(first(text)));
      this.schemes.push({ keys: new Keys(compile(scheme.key)(exact)), readings, loose: true });
    }
  }

  /** Each scheme's keys with each distinct way to read the query in it. */
  *readings(read) {
    for (const { keys, readings, loose } of this.schemes) {
      for (const key of new Set(readings.map(read))) if (key) yield { keys, key, loose };
    }
  }

  match(query, offer) {
    for (const { keys, key, loose } of this.readings((fold) => fold(query))) {
      keys.each(`\n${key}`, (number) => {
        const item = this.items[number];
        // "и conj." is what someone who types и is looking for.
        const whole = keys.list[number].length === key.length || (item.kind === "lemma" && /^\S+ [a-z]+\.$/.test(item.text) && keys.list[number][key.length] === " ");
        if (!whole) offer(this, item, loose ? LOOSE_PREFIX : PREFIX);
        else if (item.kind !== "lemma") offer(this, item, loose ? LOOSE_FORM : FORM);
        else offer(this, item, item.text === query ? AS_TYPED : loose ? LOOSE_LEMMA : LEMMA);
      });
      if (key.length > 1) keys.each(` ${key}`, (number) => offer(this, this.items[number], IN_PHRASE));
    }
  }

  matchMeaning(query, offer) {
    const sought = this.wordsOf(query).split(" ").filter(Boolean);
    this.meanings.forEach((meaning, lemma) => {
      if (!sought.length || !sought.every((word) => meaning.includes(` ${word}`))) return;
      offer(this, { lemma, kind: "meaning" }, sought.every((word) => meaning.includes(` ${word} `)) ? MEANING : MEANING_BEGUN);
    });
  }

  matchPattern(query, offer, loose) {
    const read = (fold) => query.replace(/[^*?]+/g, (letters) => (letters.startsWith(" ") ? " " : "") + fold(letters) + (letters.endsWith(" ") ? " " : ""));
    for (const reading of this.readings(read)) {
      if (reading.loose !== loose || (/[^*?]/.test(query) && !/[^*?]/.test(reading.key))) continue;
      const fits = wildcard(reading.key.split(/\*+/));
      const longest = reading.key.split(/[*?]/).reduce((a, b) => (b.length > a.length ? b : a));
      const test = (number) => {
        const item = this.items[number];
        if (item && fits(reading.keys.list[number])) offer(this, item, item.kind === "lemma" ? PREFIX : LOOSE_PREFIX);
      };
      reading.keys.each(longest || "\n", test);
    }
  }

  matchNearest(query, offer) {
    const rows = [0, 1, 2].map(() => new Int32Array(4 * LONGEST_QUERY));
    for (const { keys, key, loose } of this.readings((fold) => fold(query))) {
      const most = key.length > 5 ? 2 : 1;
      // A scheme in another script than the query's cannot be near.
      if (key.length < 3 || [...key].filter((letter) => !keys.text.includes(letter)).length > most) continue;
      keys.list.forEach((other, number) => {
        if (Math.abs(other.length - key.length) > most) return;
        const edits = distance(key, other, most, rows);
        if (edits <= most) offer(this, this.items[number], NEAR + edits + (loose ? 0.5 : 0));
      });
    }
  }
}

export class Search {
  constructor(index) {
    this.languages = Object.entries(index.languages).map(([name, data]) => new Language(name, data, index));
    this.lines = new Lines(Object.entries(index.lines).flatMap(([page, lines]) => lines.map((text) => ({ page, text }))));
  }

  /** Gives how many results there are, the first `limit` of them, and whether they are only near misses. */
  find(typed, limit) {
    const query = withStars(typed.normalize("NFC").replace(/\s+/g, " ").trim().slice(0, LONGEST_QUERY));
    const lines = /\d/.test(query) ? this.lines.find(query.replace(/\*$/, typed.trim().endsWith("*") ? "*" : "")) : [];
    if (!query || lines.length) return { total: lines.length, results: lines.slice(0, limit).map(lineResult), near: false };

    // One result to a lemma: its best match.
    const best = new Map(this.languages.map((language) => [language, new Map()]));
    const offer = (language, item, rank) => {
      const known = best.get(language).get(item.lemma);
      if (!known || rank < known.rank || (rank === known.rank && item.kind === "lemma")) {
        best.get(language).set(item.lemma, { language, item, rank, count: language.data.counts[item.lemma] ?? 0 });
      }
    };
    const found = () => [...best.values()].flatMap((matches) => [...matches.values()]);
    const each = (search) => this.languages.forEach(search);
    if (/[*?]/.test(query)) {
      each((language) => language.matchPattern(query, offer, false));
      if (!found().length) each((language) => language.matchPattern(query, offer, true));
    }
    // In Beta Code a star marks a capital.
    if (!/[*?]/.test(query) || (/^\*[ -)+->@-~]+$/.test(query) && (!found().length || /[()/\\=]/.test(query)))) {
      each((language) => language.match(query, offer));
      each((language) => language.matchMeaning(query, offer));
    }
    const near = !found().length && !/[*?]/.test(query) && !/\d[/.:]\d/.test(query);
    if (near) each((language) => language.matchNearest(query, offer));
    const ranked = found().sort((a, b) => a.rank - b.rank || b.count - a.count || a.item.lemma - b.item.lemma);
    return { total: ranked.length, results: ranked.slice(0, limit).map((match) => this.wordResult(match)), near };
  }

  wordResult({ language, item, count }) {
    const { data } = language;
    if (item.kind === "unindexed") return { ...item, tag: data.tag };
    return {
      kind: item.kind,
      text: item.text,
      lemma: data.lemmas[item.lemma],
      url: `${language.name}/${data.ids[item.lemma]}/`,
      count,
      meaning: data.meanings[item.lemma],
      equivalents: data.equivalents[item.lemma],
      tag: data.tag,
      otherTag: this.languages.find((other) => other !== language).data.tag,
    };
  }
}

function lineResult({ page, text, last }) {
  return { kind: "address", text: last ? `${text} – ${last}` : text, url: lineUrl(page, text, last) };
}
