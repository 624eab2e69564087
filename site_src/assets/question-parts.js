// fits ucheval 1.4
// @ts-check
// Names each part of the corpus's question beside the count, with a link that takes the part away.
import { chosen, queryWith } from "./address-bar.js";
import { languageIn } from "./corpus.js";
import { languages, words } from "./edition.js";
import { element } from "./element.js";

/** @import { Corpus } from "./corpus.js" */

/** All that narrows a question, as the URL names it. */
export const FILTERS = ["lemma", "equivalent", "language", "sermon", "reads", "witness", "with", "text", "quotation", "relation", "kind", "pos"];

/** A part in the words that the form has for it. @param {string} name @param {HTMLFormElement} form @param {Corpus} corpus */
function described(name, form, corpus) {
  const value = chosen(name), language = languageIn(value), control = form.elements.namedItem(name);
  if (name === "language") return `${words.parts.language}: ${language ? words.languages[languages[language].key] : value}`;
  const siglum = value.split("-")[1];
  // The main witness departs from nothing. Asking for it gives the places at which it carries the main text.
  if (language && ["witness", "with"].includes(name) && siglum === corpus.languages[language].main) return `${words.parts.main_witness} ${siglum}`;
  if (!(control instanceof HTMLSelectElement)) return `${words.parts[name] ?? name}: ${value}`;
  return `${control.labels[0].firstChild?.textContent?.trim()}: ${control.selectedOptions[0].text}`;
}

/** @param {HTMLFormElement} form @param {Corpus} corpus */
export function questionParts(form, corpus) {
  return ["q", ...FILTERS].filter(chosen).map((name) => {
    const text = described(name, form, corpus), label = `${words.parts.remove}: ${text}`;
    // A lemma from the statistics comes with its language, and goes with it.
    const without = name === "lemma" && !chosen("equivalent") ? { lemma: "", language: "" } : { [name]: "" };
    const remove = element("a", { href: `?${queryWith(without)}`, title: label, "aria-label": label }, "×");
    return element("span", { class: "part", "data-part": name }, text, " ", remove);
  });
}
