// @ts-check
// Sends the review's decisions to ucheval, in the order in which they were made, and shows each answer.
import { element, given, part, showEntry } from "./review_cards.js";
import { current, select, sheet, show, showSelection } from "./review_sheet.js";

/** The rows as the page has them. Its version follows each decision. Another takes its place when all rows are sent anew,
 * and a key that was pressed before that is still sent with the old one, so that ucheval can find its word.
 * @typedef {{version: string}} Shown */

/** @type {Shown} */
let shown = { version: given.view.version };
let token = part("review").dataset.token ?? "";
/** @type {Promise<unknown>} */
let sending = Promise.resolve();

export const shownNow = () => shown;

/** @param {string} text @param {string} [level] */
export function say(text, level = "fine") {
  part("said").textContent = text;
  part("said").className = `told ${level}`;
}

/** @param {any} answer */
export function showAnswer(answer) {
  if ("waiting" in answer && part("waiting").textContent !== String(answer.waiting)) part("waiting").textContent = answer.waiting;
  if (!answer.words) return;
  if (answer.passages) shown = { version: answer.version };
  else shown.version = answer.version;
  show(answer);
  if (answer.set_aside) {
    const items = answer.set_aside.map((/** @type {string} */ line) => element("li", "", line));
    part("set-aside").hidden = !items.length;
    part("set-aside").querySelector("ul")?.replaceChildren(...items);
  }
  if (answer.history) part("history").outerHTML = answer.history; // Undo now means this save.
  goTo(answer.go_to ?? []);
  if (answer.order) showSelection();
  if (answer.entry_of === current()?.key && part("editor").hidden) showEntry(answer);
}

/** @param {string[]} keys */
function goTo(keys) {
  const position = sheet.words.findIndex((word) => keys.includes(word.key));
  if (position >= 0) select(position);
}

/** A ucheval that has been started again refuses the old token, in a page that has the new one.
 * @param {string} url @param {string[][]} fields */
export async function post(url, fields) {
  const tryOnce = () => fetch(url, { method: "POST", body: new URLSearchParams([["token", token], ...fields]) }).catch(() => null);
  const reply = await tryOnce();
  if (reply?.status !== 403) return reply;
  const refusal = new DOMParser().parseFromString(await reply.text(), "text/html");
  token = refusal.querySelector("input[name=token]")?.getAttribute("value") ?? token;
  return tryOnce();
}

// A refusal stays in sight while the keys that were pressed after it are answered, until the editor presses another.
let requestsMade = 0;
let refusalStaysUntil = 0;

/** Tells whether the decision was taken.
 * @param {string} action
 * @param {string[][] | Promise<string[][] | null>} [asked] its fields. If they come to nothing, nothing is sent.
 * @param {Shown} [seen] the rows that the decision is about */
export function send(action, asked = [], seen = shown) {
  const number = ++requestsMade;
  const sent = sending.then(async () => {
    const fields = await asked;
    if (!fields) return false;
    // The selection's key means nothing in rows that the page no longer has.
    const at = seen === shown ? current()?.key : fields.find(([name]) => name === "word")?.[1];
    const reply = await post(location.pathname + location.search, [["action", action], ["version", seen.version], ["at", at ?? ""], ...fields]);
    const answer = (await reply?.json().catch(() => null)) ?? { said: given.labels.not_taken, level: "error", is_refused: true };
    showAnswer(answer);
    if (action === "look") return true;
    if (answer.words && answer.entry_of !== current()?.key) look();
    part("locked").hidden = !answer.is_locked;
    if (number <= refusalStaysUntil) return !answer.is_refused;
    say(answer.said ?? "", answer.level);
    if (answer.is_refused) {
      refusalStaysUntil = requestsMade;
      if (seen === shown) goTo(fields.filter(([name]) => name === "word").map(([, key]) => key));
    }
    return !answer.is_refused;
  });
  sending = sent;
  return sent;
}

/** Asks for something that changes nothing, once the decisions so far have been answered.
 * @param {string} what @param {Record<string, string>} query @param {Shown} seen @returns {Promise<any>} */
export async function ask(what, query, seen) {
  await sending;
  const fields = new URLSearchParams([...Object.entries({ ...query, version: seen.version }), ...new URLSearchParams(location.search)]);
  const reply = await fetch(`${location.pathname}/${what}?${fields}`).catch(() => null);
  return reply?.ok ? reply.json() : null;
}

let isLookWaiting = false;

/** Asks for the selected row's entry and the proposals around it. Many quick moves make one request. */
export function look() {
  if (isLookWaiting) return;
  isLookWaiting = true;
  sending.then(() => {
    isLookWaiting = false;
    send("look");
  });
}
