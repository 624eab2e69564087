// @ts-check
// The review's keys and clicks. Each decision is sent to ucheval, which answers with the words that it changed.
import { closeEditor, offer, openEditor, takeOffer, whenChosen } from "./review_lemmas.js";
import { element, part, placeOf, point, pointedText, select, sheet, show, tags } from "./review_sheet.js";

const { view, labels } = JSON.parse(part("given").textContent ?? "");
let version = view.version;
/** @type {Promise<unknown>} decisions are sent in the order in which they were made */
let sending = Promise.resolve();

/** @param {any} answer */
function take(answer) {
  part("said").textContent = answer.refusal ?? answer.said ?? "";
  part("said").className = `told ${answer.refusal ? "error" : "fine"}`;
  part("locked").hidden = !answer.is_locked;
  if (answer.refusal) return;
  version = answer.version ?? version;
  show(answer);
  part("waiting").textContent = answer.waiting;
  part("set-aside").hidden = !answer.set_aside.length;
  part("set-aside").querySelector("ul")?.replaceChildren(...answer.set_aside.map((/** @type {string} */ line) => element("li", "", line)));
  const position = sheet.words.findIndex((word) => answer.go_to?.includes(word.key));
  if (position >= 0) select(position);
}

/** @param {string} url @param {string[][]} fields */
const post = (url, fields) => fetch(url, { method: "POST", body: new URLSearchParams([["token", tags.token ?? ""], ...fields]) }).catch(() => null);

/** Tells whether it was taken.
 * @param {string} action @param {string[][]} [fields] */
function send(action, fields = []) {
  const seen = version;
  const sent = sending.then(async () => {
    const reply = await post(location.pathname, [["action", action], ["version", seen], ...fields]);
    if (reply?.status === 403) location.reload(); // ucheval has been started again; the draft is still there
    const answer = (await reply?.json().catch(() => null)) ?? { refusal: labels.not_taken };
    if (action !== "look" || answer.version) take(answer);
    return !answer.refusal && seen === version;
  });
  sending = sent;
  return sent;
}

const current = () => sheet.words[sheet.at];
/** @param {string} action @param {Record<string, string>} [more] */
const decide = (action, more = {}) =>
  send(action, Object.entries({ word: current().key, to: sheet.words[sheet.from].key, place: String(sheet.pointed), ...more }));

/** The next such word, and after the last one the first.
 * @param {(word: import("./review_sheet.js").Word) => boolean} isWanted */
function nextPosition(isWanted) {
  const later = sheet.words.findIndex((word, position) => position > sheet.at && isWanted(word));
  return later < 0 ? sheet.words.findIndex(isWanted) : later;
}

/** @param {number} step @param {boolean} [isStretch] */
function toLine(step, isStretch) {
  const line = current().line + step, inLine = sheet.words.filter((word) => word.line === line);
  const word = inLine[isStretch && step > 0 ? inLine.length - 1 : 0];
  if (word) select(sheet.words.indexOf(word), isStretch);
}

/** @param {string} field */
const edit = (field) => openEditor(current(), field, labels[field]);

/** @type {Record<string, (isStretch?: boolean) => unknown>} */
const commands = {
  accept: () => (decide("accept"), toLine(1)),
  doubtful: () => {
    const position = nextPosition((word) => word.is_doubtful);
    if (position < 0) part("said").textContent = labels.none_doubtful;
    else select(position);
  },
  left: (isStretch) => select(sheet.at - 1, isStretch),
  right: (isStretch) => select(sheet.at + 1, isStretch),
  up: (isStretch) => toLine(-1, isStretch),
  down: (isStretch) => toLine(1, isStretch),
  earlier: () => point(sheet.pointed - 1),
  later: () => point(sheet.pointed + 1),
  lemma: () => edit("lemma"),
  sublemma: () => edit("sublemma"),
  source_lemma: () => edit("source_lemma"),
  source_sublemma: () => edit("source_sublemma"),
  link: () => pointedText() && decide("link"),
  row: () => pointedText() && decide("row", { sign: "om." }),
  article: () => pointedText() && decide("row", { sign: "ₓ" }),
  omitted: () => decide("mark", { sign: "om." }),
  no_source: () => decide("mark", { sign: "Ø" }),
  phrase: () => decide("phrase"),
  spread: () => {
    const fields = takeOffer();
    if (fields.length) send("spread", fields);
  },
  close: () => (takeOffer(), closeEditor()),
  undo: () => (takeOffer(), send("undo")),
  forget: () => send("forget"),
  save: async () => {
    part("working").hidden = false;
    await send("save");
    part("working").hidden = true;
    document.getElementById("undo")?.setAttribute("hidden", ""); // it would name the change before this one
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
  KeyO: "omitted", Digit0: "no_source", KeyP: "phrase",
};
const MOVES = ["left", "right", "up", "down", "earlier", "later", "doubtful"];

/** @param {KeyboardEvent} event */
function commandOf(event) {
  const isTyping = part("editor").contains(/** @type {Node} */ (event.target));
  // A Latin layout may have the letter elsewhere, as the German has Y and Z.
  const code = /^[a-z]$/i.test(event.key) ? `Key${event.key.toUpperCase()}` : event.code;
  if (event.ctrlKey || event.metaKey) return code === "KeyS" ? "save" : code === "KeyZ" && !isTyping ? "undo" : "";
  const isOwn = event.target === part("lines") || (code === "KeyY" && part("offer").contains(/** @type {Node} */ (event.target)));
  return isOwn && !event.altKey ? keys[code] : "";
}

/** For a screen reader.
 * @param {string} name */
function speak(name) {
  const word = current();
  const cells = ["lemma", "source", "source_lemma"].map((field) => `${word[field]} (${labels[word[`${field}_state`]]})`);
  part("spoken").textContent = ["earlier", "later"].includes(name) ? pointedText() : [word.word, ...cells].join(", ");
}

document.addEventListener("keydown", (event) => {
  const name = commandOf(event);
  if (!name || !current()) return;
  event.preventDefault();
  if (event.repeat && !MOVES.includes(name)) return; // a key that is held down must not accept lines unread
  commands[name](event.shiftKey);
  speak(name);
});

part("side").addEventListener("click", ({ target, shiftKey }) => {
  const name = /** @type {HTMLElement} */ (target).closest("button")?.dataset.command, place = placeOf(target);
  if (!current() || (!name && place < 0)) return;
  part("lines").focus({ preventScroll: true });
  if (name) return commands[name]();
  point(place);
  if (!shiftKey) commands.link();
});

part("lines").addEventListener("click", ({ target, shiftKey }) => {
  const clicked = /** @type {HTMLElement} */ (target);
  const position = sheet.words.findIndex((word) => word.key === clicked.closest(".word")?.getAttribute("data-key"));
  const field = clicked.closest("[data-field]")?.getAttribute("data-field");
  if (position === sheet.at && !shiftKey && field?.endsWith("lemma")) return edit(field);
  closeEditor();
  if (position >= 0) select(position, shiftKey);
});

whenChosen(async (decision) => {
  const isTaken = await send("text", Object.entries(decision));
  if (isTaken && !decision.field.endsWith("sublemma")) offer(decision);
});
addEventListener("focus", () => send("look", [["waiting", part("waiting").textContent ?? ""]])); // the workbook may have been saved in Excel

take({ ...view, said: part("said").textContent });
select(sheet.words.findIndex((word) => !word.is_confirmed));
part("lines").focus({ preventScroll: true });
