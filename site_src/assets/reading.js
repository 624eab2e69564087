// fits ucheval 1.3
// @ts-check
// The parallel text as one witness has it. The reader's choices stand in the URL, and are passed on to the pages before and after.
import { choose, chosen, passOn } from "./address-bar.js";
import "./cited-lines.js";
import { siteUrl } from "./data.js";
import { languages, words } from "./edition.js";
import { element } from "./element.js";
import { explained } from "./hits.js";

/** @type {Map<HTMLElement, Element[]>} */
const mainText = new Map();
const citedNote = element("span", { class: "note", role: "status" });

/** @param {string} name Such as sla-G; empty for the main text. */
function readAs(name) {
  const [key, siglum] = name.split("-"), place = key === languages.translation.key ? 0 : 1;
  const lang = (place ? languages.source : languages.translation).tag;
  // A witness that is only cited has text only where the table names it.
  const isCited = !!name && !!document.getElementById("as-witness")?.dataset.cited?.split(" ").includes(name);
  for (const word of /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll(".word"))) {
    if (!mainText.has(word)) mainText.set(word, [...word.children].slice(0, 2));
    const cells = [...(mainText.get(word) ?? [])], reading = JSON.parse(word.dataset.readings ?? "{}")[name];
    if (reading) {
      const [text, sign, url] = reading, shown = text ? explained(text) : element("i", { "data-sign": sign });
      const departs = !text || text !== cells[place].textContent;
      cells[place] = element("span", { lang, class: departs ? "departs" : "" }, url && text ? element("a", { href: siteUrl(url) }, shown) : shown);
    } else if (isCited) {
      cells[place] = element("span", { lang });
    }
    cells.forEach((cell, at) => word.children[at] === cell || word.children[at].replaceWith(cell));
  }
  for (const line of /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll("[data-silent]"))) {
    const cells = line.lastElementChild;
    if (line.dataset.silent?.split(" ").includes(name)) cells?.setAttribute("data-no-text", words.no_text.replace("{witness}", siglum));
    else cells?.removeAttribute("data-no-text");
  }
  citedNote.textContent = isCited ? words.only_cited.replace("{witness}", siglum) : "";
  document.querySelector(".reading")?.classList.toggle("of-a-witness", name !== "");
}

const byLine = document.getElementById("by-line"), witness = document.getElementById("as-witness");

function showAsChosen() {
  if (byLine instanceof HTMLInputElement) byLine.checked = chosen("layout") === "lines";
  if (witness instanceof HTMLSelectElement) {
    witness.value = chosen("witness");
    witness.selectedIndex = Math.max(witness.selectedIndex, 0);
    readAs(witness.value);
  }
  passOn(document.querySelectorAll(".turn a"), { witness: chosen("witness"), layout: chosen("layout") });
}

/** @param {Record<string, string>} changes */
function change(changes) {
  choose(changes);
  showAsChosen();
}

if (byLine instanceof HTMLInputElement) byLine.onchange = () => change({ layout: byLine.checked ? "lines" : "" });
if (witness instanceof HTMLSelectElement) {
  witness.parentElement?.removeAttribute("hidden");
  witness.parentElement?.after(citedNote);
  witness.onchange = () => change({ witness: witness.value });
}
if (byLine || witness) {
  addEventListener("popstate", showAsChosen);
  showAsChosen();
}
