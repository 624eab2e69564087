// @ts-check
// The field in which a lemma is chosen or typed, and the offer to give it to the form's other places.
import { element, part, tags } from "./review_sheet.js";

/** @typedef {import("./review_sheet.js").Word} Word */

const editor = part("editor");
const input = /** @type {HTMLInputElement} */ (editor.querySelector("input"));
let edited = { word: "", field: "" }, offered = { word: "", field: "" };
let lastAsked = 0;

/** @param {string} what @param {Record<string, string>} query @returns {Promise<any[]>} */
async function ask(what, query) {
  const reply = await fetch(`${location.pathname}/${what}?${new URLSearchParams(query)}`).catch(() => null);
  return reply?.ok ? reply.json() : [];
}

/** @param {string} typed */
async function showChoices(typed) {
  const asked = ++lastAsked;
  const choices = await ask("choices", { ...edited, typed });
  if (asked !== lastAsked) return;
  part("choices").replaceChildren(...choices.map(([text, renderings]) => {
    const button = /** @type {HTMLButtonElement} */ (element("button", "", element("b", "", text), " ", element("small", "", renderings)));
    button.value = text;
    button.classList.toggle("chosen", text === input.value);
    button.addEventListener("click", () => (input.value = text));
    return button;
  }));
}

/** @param {Word} word @param {string} field @param {string} label */
export function openEditor(word, field, label) {
  const isSource = field.startsWith("source");
  edited = { word: word.key, field };
  editor.querySelector("label span")?.replaceChildren(`${label}: `, element("b", "", isSource ? word.source : word.word));
  input.lang = part("choices").lang = (isSource ? tags.source : tags.translation) ?? "";
  for (const palette of editor.querySelectorAll(".palette")) palette.toggleAttribute("hidden", palette.getAttribute("lang") !== input.lang);
  part("choices").replaceChildren();
  editor.hidden = false;
  input.value = word[field];
  input.focus();
  input.select();
  showChoices("");
}

export function closeEditor() {
  editor.hidden = true;
  part("lines").focus({ preventScroll: true });
}

/** @param {(decision: {word: string, field: string, text: string}) => void} take */
export function whenChosen(take) {
  editor.addEventListener("submit", (event) => {
    event.preventDefault();
    closeEditor();
    take({ ...edited, text: input.value });
  });
}

input.addEventListener("input", () => showChoices(input.value));
editor.addEventListener("keydown", (event) => {
  if (event.key === "Escape") closeEditor();
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const buttons = [...part("choices").querySelectorAll("button")];
  if (!step || !buttons.length) return;
  event.preventDefault();
  const position = buttons.findIndex((button) => button.classList.contains("chosen"));
  const next = buttons[Math.max(0, Math.min(position + step, buttons.length - 1))];
  for (const button of buttons) button.classList.toggle("chosen", button === next);
  input.value = next.value;
});

/** @param {{word: string, field: string, text: string}} decision */
export async function offer({ word, field, text }) {
  const asked = (offered = { word, field });
  part("offer").hidden = true;
  const found = await ask("occurrences", asked);
  if (asked !== offered) return;
  part("offer").querySelector("b")?.replaceChildren(`${text} (${found.length})`);
  part("occurrences").replaceChildren(...found.map((place) => {
    const box = Object.assign(document.createElement("input"), { type: "checkbox", checked: true, name: place.sermon, value: place.key });
    const context = [` ${place.before} `, element("b", "", place.form), ` ${place.after} `];
    return element("label", "", box, element("small", "", ` ${place.address}`), ...context, element("span", "sure", place.lemma));
  }));
  part("offer").hidden = !found.length;
}

/** Closes the offer, and gives its ticked places as the fields of a request.
 * @returns {string[][]} */
export function takeOffer() {
  const boxes = part("offer").hidden ? [] : [...part("occurrences").querySelectorAll("input")].filter((box) => box.checked);
  const fields = [...Object.entries(offered), ...boxes.flatMap((box) => [["sermon", box.name], ["key", box.value]])];
  offered = { word: "", field: "" };
  part("offer").hidden = true;
  return boxes.length ? fields : [];
}
