// fits ucheval 1.3
// What every page gains from JavaScript. All of them can be read without it.
import { mendLinks } from "./data.js";
import { words } from "./edition.js";
import { element } from "./element.js";
import "./search-box.js";
import "./corpus-page.js";
import "./context.js";
import "./folding.js";
import "./reading.js";

/** Shows the meaning of each siglum and sign on hover and focus. */
function explainSigns() {
  for (const sign of document.querySelectorAll("#content abbr")) if (!sign.closest("a")) sign.tabIndex = 0;
  const tip = element("div", { class: "tip", role: "tooltip", hidden: "" });
  document.body.append(tip);
  const signAt = (target) => (target.matches("abbr") ? target : target.querySelector(":scope:is(a) > abbr"));
  const show = ({ target }) => {
    if (target === tip) return;
    const sign = signAt(target) ?? signAt(document.activeElement);
    tip.hidden = !sign?.title;
    if (tip.hidden) return;
    tip.textContent = sign.title;
    tip.style.left = "0";
    const box = sign.getBoundingClientRect();
    tip.style.left = `${scrollX + Math.max(4, Math.min(box.left, document.documentElement.clientWidth - tip.offsetWidth - 4))}px`;
    tip.style.top = `${scrollY + box.bottom + 4}px`;
  };
  document.addEventListener("mouseover", show);
  document.addEventListener("focusin", show);
  document.addEventListener("keydown", (event) => event.key === "Escape" && (tip.hidden = true));
}

function completeCitation() {
  const link = document.getElementById("permalink");
  if (!link) return;
  if (!link.textContent.includes("://")) link.textContent = location.href.split(/[?#]/)[0];
  link.after(` (${new Date().toLocaleDateString(document.documentElement.lang === "en" ? "en-GB" : "bg", { dateStyle: "long" })})`);
  if (!navigator.clipboard) return;
  const copy = element("button", { type: "button" }, words.copy);
  copy.onclick = () => navigator.clipboard.writeText(link.parentElement.textContent).then(() => (copy.textContent = words.copied), () => {});
  link.parentElement.after(copy);
}

mendLinks();
// A page that has moved passes its anchor on, which the refresh in its head cannot do.
const present = document.querySelector("#present a");
if (present) location.replace(present.href + location.hash);
explainSigns();
completeCitation();
