// @ts-check
// The lines of "Review by word": each has a found row between its neighbours, and can be ticked.
import { element, given, part } from "./review_cards.js";

/** @typedef {import("./review_cards.js").Word} Word */

/** @type {Map<number, boolean>} by the number that a line keeps, whether it is ticked */
const ticks = new Map();

const boxes = () => [...part("lines").querySelectorAll("input")];

/** @param {Word} word a found row */
function tickBox(word) {
  if (!word.found.can_be_ticked) return "";
  if (!ticks.has(word.in_line)) ticks.set(word.in_line, word.found.is_ticked);
  const box = Object.assign(document.createElement("input"), { type: "checkbox", tabIndex: -1, value: word.in_line });
  box.setAttribute("aria-label", `${given.labels.tick}: ${word.address}`);
  box.classList.toggle("for-comparison", word.found.is_for_comparison);
  box.addEventListener("change", () => tickLine(word.in_line, box.checked));
  return box;
}

/** @param {Word[]} words @param {(HTMLElement | string)[]} cards one for each word */
export function lineOfFoundRow(words, cards) {
  const position = words.findIndex((word) => word.found), found = words[position];
  const link = Object.assign(document.createElement("a"), { tabIndex: -1, title: `${given.labels.in_its_sermon}: ${found.sermon}` });
  link.href = `/desk/review/${encodeURIComponent(found.sermon)}?${new URLSearchParams({ row: found.key.split(":")[1] })}`;
  link.append(found.address || found.sermon);
  const remark = found.found.is_for_comparison ? element("small", "", given.labels.for_comparison) : "";
  return element(
    "div",
    "line",
    element("span", "tick", tickBox(found)),
    element("span", "address", link, remark),
    element("div", "before", ...cards.slice(0, position)),
    cards[position],
    element("div", "after", ...cards.slice(position + 1)),
  );
}

export function showTicks() {
  for (const box of boxes()) {
    box.checked = ticks.get(Number(box.value)) ?? false;
    box.closest(".line")?.classList.toggle("ticked", box.checked);
  }
  part("ticked").textContent = String(tickedLines().length);
}

export const tickedLines = () => boxes().map((box) => Number(box.value)).filter((line) => ticks.get(line));

/** The ticked lines, as the fields of a request. */
export const tickedFields = () => tickedLines().map((line) => ["ticked", String(line)]);

/** Whether a decision about this word will be made in other ticked rows too.
 * @param {Word} word */
export const standsForMany = (word) => Boolean(word.found && ticks.get(word.in_line) && tickedLines().length > 1);

/** @param {number} line @param {boolean} [isTicked] if it is not given, the tick is put on or taken off */
export function tickLine(line, isTicked = !ticks.get(line)) {
  if (!ticks.has(line)) return;
  ticks.set(line, isTicked);
  showTicks();
}

/** Ticks all lines but those that are shown for comparison. If they are all ticked already, it ticks none. */
export function tickAll() {
  const own = boxes().filter((box) => !box.classList.contains("for-comparison"));
  const isTicked = !own.every((box) => box.checked);
  for (const line of ticks.keys()) ticks.set(line, false);
  for (const box of own) ticks.set(Number(box.value), isTicked);
  if (own.length) showTicks();
}
