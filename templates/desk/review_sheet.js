// @ts-check
// Shows the lines of a sermon, or of a selection from all sermons, and the source's text, and knows which words are selected.
import { card, element, isByWord, part, showCells } from "./review_cards.js";
import { lineOfFoundRow, showTicks } from "./review_ticks.js";

/**
 * @typedef {import("./review_cards.js").Word} Word
 * @typedef {{words: string[], punctuation: string[]}} Passage
 * @typedef {{words: Word[], order?: string[], passages?: Record<string, Passage>, linked?: Record<string, number[]>, new_keys?: Record<string, string> | null}} View
 */

const WORDS_IN_A_BLOCK = 120;

/** @param {HTMLElement | undefined} child @param {HTMLElement} box */
function keepInSight(child, box) {
  if (!child) return;
  const inner = child.getBoundingClientRect(), outer = box.getBoundingClientRect(), margin = outer.height / 5;
  if (inner.top < outer.top + margin || inner.bottom > outer.bottom - margin) box.scrollTop += inner.top - outer.top - outer.height / 3;
}

/** @type {Map<string, Word>} */
const byKey = new Map();
/** @type {Map<string, HTMLElement>} */
const cards = new Map();
/** @type {Map<string, string>} each row as it was last drawn */
const drawn = new Map();
/** @type {Map<string, HTMLElement>} by its address and the keys of its words */
let lines = new Map();
/** @type {HTMLElement[]} */
let sourceWords = [];
/** @type {Set<number>} the places of the source words that a row has */
let used = new Set();
/** @type {Record<string, Passage>} by sermon */
let passages = {};
/** @type {Record<string, number[]>} by sermon, the linked places, where the page has only some of its rows */
const linkedPlaces = {};
/** @type {Passage | undefined} */
let shownPassage;
/** @type {[HTMLElement, string][]} the classes that follow the selection */
let highlights = [];

/** `at` is the selected word's position, `from` where a stretch began, and `pointed` a place in the source. */
export const sheet = { words: /** @type {Word[]} */ ([]), at: 0, from: 0, pointed: 0 };

export const current = () => sheet.words[sheet.at];

function numberLines() {
  let line = 0;
  sheet.words.forEach((word, position) => {
    const field = isByWord ? "in_line" : "address";
    if (word[field] !== sheet.words[position - 1]?.[field] || (word.begins_a_clause && !isByWord)) line++;
    word.line = line;
  });
}

/** @param {Word[]} words */
function newLine(words) {
  const ownCards = words.map((word) => cards.get(word.key) ?? "");
  return isByWord ? lineOfFoundRow(words, ownCards) : element("div", "line", element("span", "address", words[0].address), ...ownCards);
}

/** Only the lines whose words have changed are made anew, since laying out a whole sermon takes too long for a key. */
function layOutLines() {
  /** @type {Word[][]} */
  const wordsByLine = [];
  for (const word of sheet.words) (wordsByLine[word.line] ??= []).push(word);
  const earlier = lines;
  lines = new Map();
  for (const words of wordsByLine.filter(Boolean)) {
    const name = words.map((word) => `${word.address} ${word.key}`).join(" ");
    lines.set(name, earlier.get(name) ?? newLine(words));
  }
  for (const [name, line] of earlier) if (!lines.has(name)) line.remove();
  let next = part("lines").firstElementChild;
  for (const line of lines.values()) {
    if (line === next) next = next.nextElementSibling;
    else part("lines").insertBefore(line, next);
  }
}

/** In blocks, since a browser lays out a whole block again when one of its words is marked.
 * @param {string[]} passage @param {string[]} punctuation what follows each word */
function layOutPassage(passage, punctuation) {
  sourceWords = passage.map((text) => element("span", "", text));
  const blocks = [element("div", "")];
  let wordsInBlock = 0;
  sourceWords.forEach((span, place) => {
    const after = punctuation[place] ?? " ";
    blocks[blocks.length - 1].append(span, after);
    // A block ends with a sentence where it can.
    if (++wordsInBlock < (after.trim() ? WORDS_IN_A_BLOCK : 2 * WORDS_IN_A_BLOCK)) return;
    blocks.push(element("div", ""));
    wordsInBlock = 0;
  });
  part("passage")?.replaceChildren(...blocks);
}

/** @param {Word} word */
function draw(word) {
  const asText = JSON.stringify(word);
  if (drawn.get(word.key) === asText) return;
  const made = card(word);
  cards.get(word.key)?.replaceWith(made);
  cards.set(word.key, made);
  byKey.set(word.key, word);
  drawn.set(word.key, asText);
}

/** The selection stays on its words. One whose word has gone moves to the word that has taken its place.
 * @param {string[]} order @param {Record<string, string> | null} [newKeys] where the table has been saved since */
function putInOrder(order, newKeys) {
  const earlier = sheet.words.map((word) => (newKeys ? newKeys[word.key] : word.key));
  /** @param {number} position */
  const newPosition = (position) => {
    const surviving = earlier.slice(position).find((key) => order.includes(key));
    return surviving ? order.indexOf(surviving) : Math.min(position, order.length - 1);
  };
  [sheet.at, sheet.from] = [newPosition(sheet.at), newPosition(sheet.from)];
  sheet.words = order.flatMap((key) => byKey.get(key) ?? []);
}

/** @param {View} view */
export function show(view) {
  view.words.forEach(draw);
  if (view.order) putInOrder(view.order, view.new_keys);
  else sheet.words = sheet.words.map((word) => byKey.get(word.key) ?? word);
  numberLines();
  if (view.order) layOutLines();
  passages = view.passages ?? passages;
  Object.assign(linkedPlaces, view.linked);
  showPassage();
  const openLines = new Set(sheet.words.filter((word) => !word.is_done && (word.found || !isByWord)).map((word) => word.line));
  [...lines.values()].forEach((line, position) => line.classList.toggle("unconfirmed-line", openLines.has(position + 1)));
  if (isByWord) showTicks();
  else {
    part("left").textContent = String(sheet.words.filter((word) => word.is_left_out).length);
    part("suggestions").textContent = String(sheet.words.reduce((sum, word) => sum + word.suggestions, 0));
  }
  highlight();
}

/** Shows the source of the selected word's sermon, and marks those of its words that a row has. */
function showPassage() {
  const sermon = current()?.sermon, passage = passages[sermon];
  const usedBefore = passage === shownPassage ? used : new Set();
  if (passage !== shownPassage) layOutPassage(passage?.words ?? [], passage?.punctuation ?? []);
  shownPassage = passage;
  used = new Set(linkedPlaces[sermon] ?? sheet.words.flatMap((word) => word.places));
  for (const place of usedBefore) if (!used.has(place)) sourceWords[place]?.classList.remove("used");
  for (const place of used) if (!usedBefore.has(place)) sourceWords[place]?.classList.add("used");
}

/** @param {EventTarget | null} target */
export const placeOf = (target) => sourceWords.findIndex((span) => span === target);

function highlight() {
  for (const [shown, name] of highlights) shown.classList.remove(name);
  const word = sheet.words[sheet.at];
  if (!word) return;
  showCells(word);
  const selected = sheet.words.slice(Math.min(sheet.at, sheet.from), Math.max(sheet.at, sheet.from) + 1);
  const inLine = sheet.words.filter((other) => other.line === word.line).flatMap((other) => other.places);
  /** @type {Record<string, (HTMLElement | null | undefined)[]>} */
  const classes = {
    "selected": selected.map((other) => cards.get(other.key)),
    "current": [cards.get(word.key)?.parentElement],
    "in-line": inLine.map((place) => sourceWords[place]),
    "own": word.places.map((place) => sourceWords[place]),
    "pointed": [sourceWords[sheet.pointed]],
  };
  highlights = [];
  for (const [name, elements] of Object.entries(classes)) {
    for (const shown of elements) if (shown) highlights.push([shown, name]);
  }
  for (const [shown, name] of highlights) shown.classList.add(name);
}

/** @param {number} place */
export function point(place) {
  sheet.pointed = Math.max(0, Math.min(place, sourceWords.length - 1));
  highlight();
  keepInSight(sourceWords[sheet.pointed], part("passage"));
}

/** Points at the next word of the source in one direction, or at the next one that no row has.
 * @param {number} step @param {boolean} [isFreeWanted] */
export function pointAtNext(step, isFreeWanted) {
  let place = sheet.pointed + step;
  while (isFreeWanted && used.has(place)) place += step;
  if (sourceWords[place]) point(place);
}

/** Points at the word's source, or just after that of the last word which has one.
 * @param {number} position @param {boolean} [isStretch] */
export function select(position, isStretch) {
  sheet.at = Math.max(0, Math.min(position, sheet.words.length - 1));
  // The lines of a selection are from different places, so no stretch goes beyond one.
  /** @param {number} other */
  const isInTheSameText = (other) => !isByWord || sheet.words[other]?.line === current()?.line;
  if (!isStretch || !isInTheSameText(sheet.from)) sheet.from = sheet.at;
  if (passages[current()?.sermon] !== shownPassage) showPassage();
  let above = sheet.at;
  while (above > 0 && !sheet.words[above].places.length && isInTheSameText(above - 1)) above--;
  const linked = sheet.words[above]?.places.length ? sheet.words[above] : undefined;
  point(linked ? linked.places[0] + (linked === sheet.words[sheet.at] ? 0 : 1) : 0);
  showSelection();
}

/** No key must change a word that is out of sight. */
export const showSelection = () => keepInSight(cards.get(current()?.key), part("lines"));

export const pointedText = () => sourceWords[sheet.pointed]?.textContent ?? "";
