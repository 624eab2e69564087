// fits ucheval 1.3
// @ts-check
// On a phone, what is long is folded, so that what the reader came for is in view.
import { words } from "./edition.js";
import { element } from "./element.js";

export const isNarrow = matchMedia("(max-width: 52em)").matches;

const TALLEST_ENTRY = 420; // pixels

const entry = document.querySelector("#entry .entry");
if (isNarrow && entry && entry.scrollHeight > TALLEST_ENTRY && !location.hash.startsWith("#e")) {
  const button = element("button", { type: "button" }, words.more);
  button.onclick = () => {
    entry.classList.remove("folded");
    button.remove();
  };
  entry.addEventListener("focusin", () => button.click());
  entry.classList.add("folded");
  entry.after(button);
}
if (isNarrow) document.querySelector("details.filters")?.removeAttribute("open");
