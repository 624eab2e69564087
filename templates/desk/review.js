// @ts-check
// The review's keys and clicks. Each decision is sent to ucheval, which answers with the words that it changed.
import { cellOf, columnNamed, columnNumbered, given, isByWord, part } from "./review_cards.js";
import { closeEditor, openEditor, takeWhatIsTyped, toggleFill } from "./review_editor.js";
import { takeOffer, urlOfOffer } from "./review_offer.js";
import { look, post, say, send, showAnswer } from "./review_requests.js";
import { current, placeOf, point, pointAtNext, pointedText, select, sheet, showSelection } from "./review_sheet.js";
import { tickAll, tickedFields, tickLine } from "./review_ticks.js";

const { view, labels } = given;

/** @param {string} action @param {Record<string, string>} [more] */
function decide(action, more = {}) {
  const fields = { word: current().key, to: sheet.words[sheet.from].key, place: String(sheet.pointed), ...more };
  return send(action, [...Object.entries(fields), ...tickedFields()]);
}

/** The next such word, and after the last one the first.
 * @param {(word: import("./review_cards.js").Word) => boolean} isWanted */
function nextPosition(isWanted) {
  const later = sheet.words.findIndex((word, position) => position > sheet.at && isWanted(word));
  return later < 0 ? sheet.words.findIndex(isWanted) : later;
}

/** @param {number} step @param {boolean} [isStretch] */
function toLine(step, isStretch) {
  const line = current().line + step, inLine = sheet.words.filter((word) => word.line === line);
  const word = inLine.find((other) => other.found) ?? inLine[isStretch && step > 0 ? inLine.length - 1 : 0];
  if (!word) return;
  if (isByWord && isStretch) for (const passed of [current(), word]) tickLine(passed.in_line, true);
  select(sheet.words.indexOf(word), isStretch);
}

/** @param {string} name of a column */
const edit = (name) => openEditor(columnNamed(name));

/** @type {Record<string, (isStretch?: boolean) => unknown>} */
const commands = {
  accept: () => (decide("accept"), toLine(1)),
  doubtful: () => {
    const position = nextPosition((word) => word.is_doubtful && (word.found || !isByWord));
    if (position < 0) say(labels.none_doubtful);
    else select(position);
  },
  next_variant: () => {
    const position = nextPosition((word) => word.has_a_suggested_variant && (word.found || !isByWord));
    if (position < 0) say(labels.no_variant);
    else select(position);
  },
  keep_variant: () => decide("keep_variant"),
  keep_without_lemma: () => decide("keep_without_lemma"),
  reject_variant: () => decide("reject_variant"),
  left: (isStretch) => select(sheet.at - 1, isStretch),
  right: (isStretch) => select(sheet.at + 1, isStretch),
  up: (isStretch) => toLine(-1, isStretch),
  down: (isStretch) => toLine(1, isStretch),
  earlier: (isFreeWanted) => pointAtNext(-1, isFreeWanted),
  later: (isFreeWanted) => pointAtNext(1, isFreeWanted),
  word: () => edit("word"),
  lemma: () => edit("lemma"),
  sublemma: (isSecond) => edit(isSecond ? "sublemma2" : "sublemma1"),
  source_lemma: () => edit("source_lemma"),
  source_sublemma: (isSecond) => edit(isSecond ? "source_sublemma2" : "source_sublemma1"),
  variant: (isLemma) => edit(isLemma ? "variant_lemma" : "variant_word"),
  source_variant: (isLemma) => edit(isLemma ? "source_variant_lemma" : "source_variant_word"),
  fill: () => toggleFill(),
  link: () => pointedText() && decide("link"),
  row: () => pointedText() && decide("row"),
  article: () => pointedText() && decide("article"),
  omitted: () => decide("omitted"),
  no_source: () => decide("no_source"),
  phrase: () => decide("phrase"),
  grammatical: () => decide("grammatical"),
  quotation: () => decide("quotation"),
  approximate: () => decide("relation", { text: "≈" }),
  different: () => decide("relation", { text: "≠" }),
  contextual: () => decide("relation", { text: "#" }),
  starred: () => decide("relation", { text: "*" }),
  join: (asOneWord) => decide(asOneWord ? "unite" : "join"),
  unite: () => decide("unite"),
  split: () => openEditor(columnNamed("word"), "split"),
  insert: () => decide("insert"),
  delete: () => decide("delete"),
  spread: (isToBeSeen) => {
    if (isToBeSeen) return commands.see_offer();
    const fields = takeOffer();
    return fields.length ? send("spread", fields) : commands.take_offer();
  },
  see_offer: () => {
    if (!urlOfOffer()) return;
    // The browser's Back then leads to the same word.
    if (!isByWord) history.replaceState(null, "", `?${new URLSearchParams({ row: current().key })}`);
    part("working").hidden = false;
    location.assign(urlOfOffer());
  },
  take_offer: () => {
    const { text = "", column = "" } = part("offered")?.dataset ?? {};
    if (text) send("take_offer", [["text", text], ["column", column], ...tickedFields()]);
  },
  tick: (isForAll) => (isForAll ? tickAll() : tickLine(current().in_line)),
  tick_all: () => tickAll(),
  close: () => (takeOffer(), closeEditor()),
  undo: () => (takeOffer(), send("undo")),
  redo: () => (takeOffer(), send("redo")),
  forget: () => send("forget"),
  save: async () => {
    takeWhatIsTyped();
    part("working").hidden = false;
    await send("save");
    part("working").hidden = true;
  },
  unlock: () => post("/desk/unlock", []).then(() => commands.save()),
};

// Keys go by their place on the keyboard, so that they work in a Cyrillic or Greek layout too.
/** @type {Record<string, string>} */
const keys = {
  Enter: "accept", NumpadEnter: "accept", KeyN: "doubtful", Escape: "close",
  ArrowLeft: "left", ArrowRight: "right", ArrowUp: "up", ArrowDown: "down",
  BracketLeft: "earlier", BracketRight: "later", Space: "link", KeyA: "row", KeyX: "article",
  KeyL: "lemma", KeyS: "sublemma", KeyK: "source_lemma", KeyD: "source_sublemma", KeyY: "spread",
  KeyE: "word", KeyV: "variant", KeyB: "source_variant",
  KeyW: "next_variant", KeyC: "keep_variant", KeyF: "keep_without_lemma", KeyR: "reject_variant",
  KeyO: "omitted", Digit0: "no_source", KeyP: "phrase", KeyG: "grammatical", KeyQ: "quotation",
  Digit1: "approximate", Digit2: "different", Digit3: "contextual", Digit4: "starred",
  KeyJ: "join", KeyT: "split", KeyI: "insert", Delete: "delete", KeyM: "tick",
};
const MOVES = ["left", "right", "up", "down", "earlier", "later", "doubtful", "next_variant"];

/** @param {KeyboardEvent} event */
function commandOf(event) {
  const target = /** @type {HTMLElement} */ (event.target);
  const isTyping = part("editor").contains(target) || Boolean(target.closest("#word-form"));
  // A Latin layout may have the letter elsewhere, as the German has Y and Z.
  const code = /^[a-z]$/i.test(event.key) ? `Key${event.key.toUpperCase()}` : event.code;
  if (event.ctrlKey || event.metaKey) {
    if (code === "KeyS") return "save";
    if (isTyping) return "";
    if (code === "KeyZ") return event.shiftKey ? "redo" : "undo";
    return code === "KeyY" ? "redo" : "";
  }
  // Wherever the focus is, the keys work, but for those that the focused control needs itself.
  const keysOfTheControl = target.matches("input") ? ["Space"] : target.matches("a, button, summary") ? ["Space", "Enter", "NumpadEnter"] : [];
  return isTyping || event.altKey || keysOfTheControl.includes(code) ? "" : keys[code];
}

/** For a screen reader.
 * @param {string} name */
function speak(name) {
  const word = current();
  const cells = ["lemma", "source_word", "source_lemma"].map((column) => cellOf(word, columnNamed(column)));
  const spoken = [cellOf(word, columnNamed("word")).text, ...cells.map((cell) => `${cell.text} (${labels[cell.state]})`)];
  part("spoken").textContent = ["earlier", "later"].includes(name) ? pointedText() : spoken.join(", ");
}

// After these, the selection is on a row that only the answer names. The keys that are pressed meanwhile wait for it.
const MOVING_DECISIONS = ["insert", "delete", "join", "unite", "undo", "redo", "keep_variant", "keep_without_lemma", "reject_variant"];
/** @type {KeyboardEvent[] | null} */
let waitingKeys = null;

/** @param {string} name @param {boolean} [withShift] */
async function run(name, withShift) {
  const selected = current(), answered = commands[name](withShift);
  if (MOVES.includes(name) && current() !== selected) look();
  showSelection();
  if (!MOVING_DECISIONS.includes(name)) return;
  waitingKeys = [];
  await answered;
  const pressed = waitingKeys;
  waitingKeys = null;
  pressed.forEach(pressAgain);
}

/** A browser types no letter for a key that a script presses, so that is done here.
 * @param {KeyboardEvent} event */
function pressAgain(event) {
  const target = document.activeElement, isUnhandled = target?.dispatchEvent(new KeyboardEvent("keydown", event));
  if (!isUnhandled || !(target instanceof HTMLInputElement) || !part("editor").contains(target)) return;
  const isShortcut = (event.ctrlKey || event.metaKey) && !event.altKey; // Windows reports AltGr as Ctrl with Alt.
  if (event.key === "Enter") target.form?.querySelector("button")?.click();
  else if (event.key === "Backspace") document.execCommand("delete");
  else if (isShortcut && event.code === "KeyA") target.select();
  else if (!isShortcut && event.key.length === 1) document.execCommand("insertText", false, event.key);
}

document.addEventListener("keydown", (event) => {
  if (!waitingKeys) return;
  if (!event.repeat) waitingKeys.push(event);
  event.preventDefault();
  event.stopImmediatePropagation();
}, { capture: true });

document.addEventListener("keydown", (event) => {
  const name = commandOf(event);
  if (!name || !current()) return;
  event.preventDefault();
  if (event.repeat && !MOVES.includes(name)) return; // a key that is held down must not accept lines unread
  if (name !== "save") part("lines").focus({ preventScroll: true });
  run(name, event.shiftKey);
  speak(name);
});

part("side").addEventListener("click", ({ target, shiftKey, detail }) => {
  const name = /** @type {HTMLElement} */ (target).closest("button")?.dataset.command, place = placeOf(target);
  if (!current() || (!name && place < 0)) return;
  part("lines").focus({ preventScroll: true });
  if (detail > 1) return; // The second click of a double click would take back, accept or unlink one more.
  if (name) return run(name);
  point(place);
  if (!shiftKey) commands.link();
});

part("lines").addEventListener("click", ({ target, shiftKey }) => {
  const clicked = /** @type {HTMLElement} */ (target);
  // A click on a tick selects its row too, so that the next key is about the ticked rows.
  const clickedCard = clicked.matches("input") ? clicked.closest(".line")?.querySelector(".found") : clicked.closest(".word");
  const position = sheet.words.findIndex((word) => word.key === clickedCard?.getAttribute("data-key"));
  const column = columnNumbered(clicked.closest("[data-column]")?.getAttribute("data-column"));
  const opensItsCell = column && !["word", "source_word"].includes(column.name);
  if (position === sheet.at && !shiftKey && opensItsCell) return openEditor(column);
  takeWhatIsTyped();
  closeEditor();
  if (position < 0) return;
  select(position, shiftKey);
  look();
});

part("cells").addEventListener("click", ({ target }) => {
  takeWhatIsTyped();
  openEditor(columnNumbered(/** @type {HTMLElement} */ (target).closest("button")?.dataset.column));
});

// A screen reader is told what a decision has made of the selected word.
new MutationObserver(() => current() && speak("")).observe(part("waiting"), { childList: true });

// The workbook may have been saved in Excel, or another desk may have decided something.
addEventListener("focus", look);

showAnswer(view);
part("lines").focus({ preventScroll: true });
