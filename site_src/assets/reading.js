// The parallel text as one witness has it. The reader's choices hold from page to page.
import { siteUrl } from "./data.js";
import { element } from "./element.js";

const byLine = document.getElementById("by-line");
const witness = document.getElementById("as-witness");

function readAs(name) {
  for (const word of document.querySelectorAll("[data-readings]")) {
    word.mainText ??= [...word.children].slice(0, 2);
    const reading = JSON.parse(word.dataset.readings)[name], place = name.startsWith("sla") ? 0 : 1;
    const cells = [...word.mainText];
    if (reading) {
      const [text, url] = reading, lang = place ? "grc" : "cu";
      cells[place] = url ? element("a", { lang, class: "departs", href: siteUrl(url) }, text) : element("span", { lang, class: "departs" }, text);
    }
    cells.forEach((cell, at) => word.children[at].replaceWith(cell));
  }
  document.querySelector(".reading").classList.toggle("of-a-witness", name !== "");
}

if (byLine) {
  byLine.checked = sessionStorage.byLine === "true";
  byLine.onchange = () => (sessionStorage.byLine = byLine.checked);
}
if (witness) {
  witness.parentElement.hidden = false;
  witness.value = new URLSearchParams(location.search).get("witness") ?? sessionStorage.witness ?? "";
  witness.selectedIndex = Math.max(witness.selectedIndex, 0);
  witness.onchange = () => readAs((sessionStorage.witness = witness.value));
  readAs(witness.value);
}
