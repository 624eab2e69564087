// @ts-check
// The field in which any cell of the selected row is typed, with its completions and the parser's verdict.
import { cellOf, columnNamed, columns, element, given, part, showEntry } from "./review_cards.js";
import { offer } from "./review_offer.js";
import { ask, send, shownNow } from "./review_requests.js";
import { current } from "./review_sheet.js";
import { standsForMany, tickedFields, tickedLines } from "./review_ticks.js";

/** @typedef {import("./review_cards.js").Column} Column */

const editor = part("editor");
const input = /** @type {HTMLInputElement} */ (editor.querySelector("input"));
/** The cell that is being typed in, what taking it does, and the rows and ticks as they were when it was opened. */
let edited = { word: "", column: columns[0], action: "text", seen: shownNow(), ticked: tickedFields() };
/** @type {Promise<string[][]>} */
let choices = Promise.resolve([]);

let wasTypedOrChosen = false;

const isUntouched = () => input.value === input.defaultValue;
const cellFields = () => ({ word: edited.word, column: String(edited.column.column) });

function showChoices() {
  const query = isUntouched() ? cellFields() : { ...cellFields(), typed: input.value };
  const answered = ask("choices", query, edited.seen);
  const asked = (choices = answered.then((answer) => answer?.choices ?? []));
  answered.then((answer) => {
    if (asked !== choices || editor.hidden || !answer) return;
    // The decision before this one may have given the cell another text since the field was opened.
    const text = cellOf(current(), edited.column).text;
    if (isUntouched() && current().key === edited.word && text !== input.value) startWith(text);
    part("choices").replaceChildren(...(edited.action === "text" ? answer.choices : []).map(choiceButton));
    if (edited.action === "text") showEntry(answer);
  });
}

/** @param {string[]} choice @param {number} position */
function choiceButton([text, hint], position) {
  const number = element("kbd", "", isUntouched() ? String(position + 1) : "");
  const button = /** @type {HTMLButtonElement} */ (element("button", "", number, " ", element("b", "", text), " ", element("small", "", hint)));
  button.value = text;
  button.classList.toggle("chosen", text === input.value);
  button.addEventListener("click", () => choose(text));
  return button;
}

/** @param {string} text */
function choose(text) {
  input.value = text;
  wasTypedOrChosen = true;
}

/** @param {string} text */
function startWith(text) {
  input.value = input.defaultValue = text;
  if (edited.action === "text") input.select();
}

/** @param {Column | undefined} column @param {string} [action] `split` to split the word at the spaces that are typed */
export function openEditor(column, action = "text") {
  if (!column) return;
  const word = current();
  wasTypedOrChosen = false;
  edited = { word: word.key, column, action, seen: shownNow(), ticked: [] };
  const ownWord = cellOf(word, columnNamed(column.group.startsWith("source") ? "source_word" : "word")).text;
  const label = action === "split" ? given.labels.split : `${column.letter}, ${column.label}`;
  const isForMany = action === "text" && standsForMany(word) && /^(source_)?(sub)?lemma/.test(column.name);
  const whose = isForMany ? `${given.labels.ticked_rows} (${tickedLines().length})` : ownWord;
  edited.ticked = isForMany ? tickedFields() : [];
  editor.querySelector("label span")?.replaceChildren(`${label}: `, element("b", "", whose));
  input.lang = part("choices").lang = column.language;
  for (const palette of editor.querySelectorAll(".palette")) palette.toggleAttribute("hidden", palette.getAttribute("lang") !== input.lang);
  part("choices").replaceChildren();
  editor.hidden = false;
  input.focus();
  startWith(cellOf(word, column).text);
  showChoices();
}

export function closeEditor() {
  editor.hidden = true;
  part("lines").focus({ preventScroll: true });
}

/** Sends what the editor has typed, if the field is still open. */
export function takeWhatIsTyped() {
  if (!editor.hidden && !isUntouched()) takeText(input.value);
}

/** @param {string | Promise<string | undefined>} chosen a choice may still be on its way */
async function takeText(chosen) {
  closeEditor();
  const { column, action, seen, ticked } = edited, cell = cellFields();
  const fields = Promise.resolve(chosen).then((text) => (text === undefined ? null : [...Object.entries({ ...cell, text }), ...ticked]));
  const isTaken = await send(action, fields, seen);
  const text = await chosen;
  if (seen !== shownNow() || text === undefined) return;
  if (isTaken && text && ["lemma", "source_lemma"].includes(column.name)) offer({ ...cell, text });
  // What was refused can be mended, and need not be typed again.
  if (!isTaken && editor.hidden && current().key === cell.word) {
    openEditor(column, action);
    input.value = text;
    showChoices();
  }
}

export function toggleFill() {
  const { column, seen } = edited, cell = cellFields();
  takeWhatIsTyped();
  send("fill", Object.entries(cell), seen);
  openEditor(column);
}

/** @param {number} step */
function toNextCell(step) {
  const next = columns[(columns.indexOf(edited.column) + step + columns.length) % columns.length];
  takeWhatIsTyped();
  openEditor(next);
}

/** @param {number} step */
function toNextChoice(step) {
  const buttons = [...part("choices").querySelectorAll("button")];
  const position = buttons.findIndex((button) => button.classList.contains("chosen"));
  const next = buttons[Math.max(0, Math.min(position + step, buttons.length - 1))];
  for (const button of buttons) button.classList.toggle("chosen", button === next);
  if (next) choose(next.value);
}

editor.addEventListener("submit", (event) => {
  event.preventDefault();
  // Enter in a field that was only opened must not copy its text, or its emptiness, into the other ticked rows.
  if (isUntouched() && !wasTypedOrChosen) edited.ticked = [];
  takeText(input.value);
});
input.addEventListener("input", () => {
  wasTypedOrChosen = true;
  showChoices();
});
editor.addEventListener("keydown", (event) => {
  const isInTheField = event.target === input, number = /^(?:Digit|Numpad)([1-9])$/.exec(event.code)?.[1];
  const choosesByNumber = number && /^[1-9]$/.test(event.key) && isUntouched() && edited.column.group !== "place" && edited.action === "text";
  const isAllSelected = input.selectionStart === 0 && input.selectionEnd === input.value.length;
  if (event.key === "Escape") closeEditor();
  else if (event.key === "ArrowDown" || event.key === "ArrowUp") toNextChoice(event.key === "ArrowDown" ? 1 : -1);
  else if (event.key === "Tab" && isInTheField) toNextCell(event.shiftKey ? -1 : 1);
  else if (event.code === "KeyB" && (event.ctrlKey || event.metaKey)) toggleFill();
  else if (choosesByNumber && isAllSelected) takeText(choices.then((found) => found[Number(number) - 1]?.[0]));
  else return;
  event.preventDefault();
  event.stopPropagation();
});
