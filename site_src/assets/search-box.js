// fits ucheval 1.3
// The search box of every page, its keyboard, and the results page.
import { loadData, siteUrl } from "./data.js";
import { keyboard, words } from "./edition.js";
import { element } from "./element.js";
import { splitQuery } from "./questions.js";
import { Search } from "./search.js";

const SUGGESTED = 8;
const TO_A_PAGE = 100;

const form = document.querySelector("form[role=search]");
const input = form.elements.q;
const page = document.getElementById("search-results");
const list = element("div", { id: "suggestions", role: "listbox", "aria-label": words.search });
const notice = element("p", { class: "note", hidden: "" });
const popup = element("div", { class: "suggestions", hidden: "", tabindex: "-1" }, notice, list);
const status = element("span", { class: "unseen", role: "status" });
let engine;
let selected = -1;

/** The index is fetched on first use only. */
function load() {
  engine ??= loadData("search-index").then((index) => new Search(index)).catch(() => (engine = undefined));
  return engine;
}

function resultLink(result) {
  const link = element("a", { class: "result", href: siteUrl(result.url) });
  if (result.kind === "address") {
    link.append(element("b", {}, result.text), " ", element("small", {}, words.address));
    return link;
  }
  if (result.kind === "unindexed") {
    link.append(element("span", { lang: result.tag }, result.text), " ", element("small", {}, `${words.unindexed}, ${result.address}`));
    return link;
  }
  if (result.kind !== "lemma" && result.kind !== "meaning") {
    const relation = { form: words.form_of, phrase: words.phrase, formerly: words.formerly }[result.kind];
    link.append(element("span", { lang: result.tag }, result.text), " ", element("small", {}, relation), " ");
  }
  link.append(element("b", { lang: result.tag }, result.lemma), " ", element("small", {}, `(${result.count})`), " ");
  if (result.meaning) link.append(element("span", { class: "meaning" }, result.meaning), " ");
  link.append(element("span", { class: "gloss", lang: result.otherTag }, result.equivalents));
  return link;
}

/** Only the corpus knows =, != and |. */
const hasOperator = (query) => !!splitQuery(query).second || /\S ?\| ?\S/.test(query);

/** For several words, or two with = between them. A lemma with its label, such as "и conj.", is one word, and an address is none. */
function corpusLinks(found) {
  const query = input.value.trim();
  if (found?.results[0]?.kind === "address") return [];
  if (!hasOperator(query) && !/\S\s+(?![a-z]+\.$)\S/.test(query)) return [];
  return [element("a", { class: "result more", href: siteUrl(`corpus/?${new URLSearchParams({ q: query })}`) }, words.in_corpus)];
}

function summary(found) {
  if (!found) return words.failed;
  return !found.total ? words.none : found.near ? words.nearest : words.found.replace("{n}", found.total);
}

function showOnPage(found, limit) {
  page.replaceChildren(element("p", { class: "note" }, summary(found)), ...corpusLinks(found), ...(found?.results ?? []).map(resultLink));
  if (found?.total > limit) {
    const more = element("button", { type: "button" }, words.more);
    more.onclick = () => search(limit + 5 * TO_A_PAGE).then(() => page.querySelectorAll("a")[limit].focus());
    page.append(more);
  }
}

function showSuggestions(found) {
  const links = [...corpusLinks(found), ...(found?.results ?? []).map(resultLink)];
  if (found?.total > found?.results.length) {
    const all = `${form.action}?${new URLSearchParams({ q: input.value })}`;
    links.push(element("a", { class: "result more", href: all }, words.all.replace("{n}", found.total)));
  }
  links.forEach((link, number) => Object.assign(link, { id: `suggestion-${number}`, tabIndex: -1 }).setAttribute("role", "option"));
  list.replaceChildren(...links);
  list.hidden = !links.length;
  notice.hidden = (found?.total && !found.near) || corpusLinks(found).length;
  notice.textContent = summary(found);
  setOpen(true);
}

function setOpen(open) {
  if (page) return;
  popup.hidden = !open;
  input.setAttribute("aria-expanded", open && !list.hidden);
  select(-1);
}

function select(number) {
  selected = number;
  [...list.children].forEach((link, at) => link.setAttribute("aria-selected", at === number));
  list.children[number]?.scrollIntoView({ block: "nearest" });
  if (number < 0) input.removeAttribute("aria-activedescendant");
  else input.setAttribute("aria-activedescendant", list.children[number].id);
}

async function search(limit = page ? TO_A_PAGE : SUGGESTED) {
  const ready = input.value.trim() && (await load());
  const query = input.value.trim();
  if (page && !("notFound" in page.dataset)) {
    history.replaceState(null, "", query ? `?${new URLSearchParams({ q: query })}` : location.pathname);
  }
  if (!query) return page ? page.replaceChildren() : setOpen(false);
  const found = ready ? ready.find(query, limit) : undefined;
  status.textContent = summary(found);
  if (page) showOnPage(found, limit);
  else if (form.contains(document.activeElement)) showSuggestions(found);
}

function onKey(event) {
  if (event.isComposing || event.keyCode === 229) return; // Safari ends a composition before its last key
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step && page) {
    const stops = [input, ...page.querySelectorAll("a")];
    stops[stops.indexOf(event.target) + step]?.focus();
  } else if (step && popup.hidden) {
    search();
  } else if (step) {
    const stops = list.children.length + 1;
    select(((selected + 1 + step + stops) % stops) - 1);
  } else if (event.key === "Enter" && selected >= 0) {
    list.children[selected].click();
  } else if (event.key === "Escape" && !page && !popup.hidden) {
    setOpen(false);
  } else {
    return;
  }
  event.preventDefault();
}

function addKeyboard() {
  const rows = Object.entries(keyboard).map(([lang, letters]) =>
    element("div", { lang }, ...letters.map((letter) => element("button", { type: "button" }, letter))));
  const keys = element("div", { class: "keyboard", id: "keyboard", role: "group", "aria-label": words.keyboard, hidden: "" }, ...rows);
  const toggle = element("button", { type: "button", title: words.keyboard, "aria-label": words.keyboard, "aria-controls": "keyboard", "aria-expanded": false }, words.emblems);
  toggle.onclick = () => {
    keys.hidden = !keys.hidden;
    toggle.setAttribute("aria-expanded", !keys.hidden);
  };
  keys.onclick = (event) => {
    if (!event.target.matches("button")) return;
    input.setRangeText(event.target.textContent, input.selectionStart, input.selectionEnd, "end");
    if (event.detail) input.focus(); // a click; someone on the Tab key stays among the letters
    search();
  };
  form.append(toggle, keys);
}

for (const [name, value] of Object.entries({ autocomplete: "off", autocapitalize: "off", spellcheck: false })) input.setAttribute(name, value);
if (words.emblems) addKeyboard();
form.append(status);
form.addEventListener("submit", async (event) => {
  const [link] = corpusLinks();
  if (!link) return;
  event.preventDefault();
  // What the suggestions list for the words as a whole is never lost by pressing Enter.
  const found = hasOperator(input.value) ? undefined : (await load())?.find(input.value, SUGGESTED);
  if (found?.total && !found.near) form.submit();
  else location.href = link.href;
});
input.addEventListener("focus", load);
input.addEventListener("input", () => search());
input.addEventListener("keydown", onKey);
document.addEventListener("keydown", (event) => {
  if (event.key === "/" && !event.target.matches("input, textarea, select") && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    input.focus();
  }
});

if (page) {
  page.addEventListener("keydown", onKey);
  // A lemma's URL begins with its transliteration, which is the best guess at what was wanted.
  const lost = "notFound" in page.dataset && location.pathname.match(/([a-z-]+?)(-[0-9a-f]{8})?\/?$/)?.[1].replaceAll("-", " ");
  input.value = new URLSearchParams(location.search).get("q") ?? (lost || "");
  search();
} else {
  const combobox = { role: "combobox", "aria-autocomplete": "list", "aria-controls": list.id, "aria-expanded": false };
  for (const [name, value] of Object.entries(combobox)) input.setAttribute(name, value);
  form.append(popup);
  popup.addEventListener("mousedown", (event) => event.preventDefault()); // Safari would close it before the click
  form.addEventListener("focusout", (event) => form.contains(event.relatedTarget) || setOpen(false));
}
