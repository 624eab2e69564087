// fits ucheval 1.4
// @ts-check
// What the reader has chosen on a page is kept in its URL and nowhere else, so that Back, a reload and a copied link show the same.

/** The value that the URL gives a choice, or an empty text. @param {string} name */
export function chosen(name) {
  return new URLSearchParams(location.search).get(name) ?? "";
}

/** A query string with some choices changed. An empty value takes a choice away. @param {Record<string, string>} changes @param {string} query */
export function queryWith(changes, query = location.search) {
  const choices = { ...Object.fromEntries(new URLSearchParams(query)), ...changes };
  return String(new URLSearchParams(Object.entries(choices).filter(([, value]) => value)));
}

/** Writes choices into the URL, as a step that Back undoes. @param {Record<string, string>} changes @param {string} anchor */
export function choose(changes, anchor = location.hash) {
  const url = new URL(location.href);
  url.search = queryWith(changes);
  url.hash = anchor;
  if (url.href !== location.href) history.pushState(null, "", url);
}

/** Makes links pass choices on to the pages that they lead to. @param {Iterable<Element>} links @param {Record<string, string>} changes */
export function passOn(links, changes) {
  for (const link of links) if (link instanceof HTMLAnchorElement) link.search = queryWith(changes, link.search);
}
