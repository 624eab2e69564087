// fits ucheval 1.4
// @ts-check
// Marks all the lines that a link cites. The URL's anchor names the first, and `to` the last.
import { choose, chosen, passOn } from "./address-bar.js";

const lines = [...document.querySelectorAll(".reading .line")];

/** 6/33c11 and 6/33c11* are one line. An anchor has _2a for the star. @param {string} anchor */
const unstarred = (anchor) => anchor.replace(/(_2a)+$/, "");

function markCitedLines() {
  const anchors = lines.map((line) => unstarred(line.id));
  const start = unstarred(location.hash.slice(1)), end = unstarred(chosen("to")) || start;
  // A span may have begun on the page before, and may go on to the next.
  const first = chosen("continued") ? 0 : anchors.indexOf(start);
  const goesOn = first >= 0 && !anchors.includes(end);
  const last = goesOn ? lines.length - 1 : anchors.lastIndexOf(end);
  lines.forEach((line, at) => line.classList.toggle("cited", first >= 0 && first <= at && at <= last));
  passOn(document.querySelectorAll(".turn [rel=next]"), goesOn && end ? { to: end, continued: "yes" } : { to: "", continued: "" });
}

if (lines.length) {
  // A line's own number cites that line alone.
  for (const line of lines) {
    line.querySelector("a")?.addEventListener("click", () => {
      if (chosen("to")) choose({ to: "", continued: "" }, line.id);
      markCitedLines();
    });
  }
  addEventListener("popstate", markCitedLines);
  markCitedLines();
}
