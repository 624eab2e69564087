// fits ucheval 1.4
// @ts-check
// Finds the lines of the text by an address, however it is punctuated.

/** @typedef {{page: string, text: string, last?: string}} Line `last` is the address at which a span ends. */

/** @type {Record<string, string>} */
const LATIN_LETTERS = { а: "a", в: "b", б: "b", с: "c", д: "d", к: "k", м: "m" };

/** Mk/1.1, Mk 1:1 and mk1,01 have one key. Only a sign between two numbers counts. @param {string} address */
function addressKey(address) {
  return address.trim().toLowerCase()
    .replace(/[а-я]/g, (letter) => LATIN_LETTERS[letter] ?? letter)
    .replace(/(^|\D)0+(?=\d)/g, "$1")
    .replace(/[\s/.:,]+/g, "/")
    .replace(/\/(?=\D)/g, "")
    .replace(/(\D)\//g, "$1");
}

/** The end of a span in full: that of 4/16a21-b1 is 4/16b1. @param {string} startKey @param {string} endKey */
function wholeEnd(startKey, endKey) {
  const parts = (/** @type {string} */ key) => key.replaceAll("*", "").match(/\d+|\D+/g) ?? [];
  return [...parts(startKey).slice(0, -parts(endKey).length), ...parts(endKey)].join("");
}

/** The anchor is spelled as in ucheval/site/urls.py. @param {string} address */
function anchor(address) {
  return `l${address.replaceAll("/", "-").replace(/[^0-9A-Za-z.-]/g, (sign) => `_${sign.charCodeAt(0).toString(16)}`)}`;
}

/** The URL of a line, or of the span that ends at `last`. @param {string} page @param {string} address @param {string} last */
export function lineUrl(page, address, last = address) {
  return `${page}${last === address ? "" : `?to=${anchor(last)}`}#${anchor(address)}`;
}

export class Lines {
  /** @param {Line[]} lines In the order of the text. */
  constructor(lines) {
    this.lines = lines.map((line) => ({ ...line, key: addressKey(line.text) }));
  }

  /** The lines whose address begins as typed, the best first. The sermon may be left out. @param {string} typed @returns {Line[]} */
  find(typed) {
    const [key, endKey] = typed.split(/[-‐-―−]/).map(addressKey);
    // 5/2 begins 5/28d18 as a matter of typing, but 5/2a1 is the better match.
    const rank = (/** @type {string} */ own) => (own === key ? 0 : /\d/.test(own[key.length]) ? 2 : 1);
    const begun = this.lines.filter((line) => line.key.startsWith(key)).sort((a, b) => rank(a.key) - rank(b.key));
    const found = begun.length ? begun : this.lines.filter((line) => addressKey(line.text.replace(/^.*?\//, "")) === key);
    if (!endKey || !found.length) return found;
    const [first, ...others] = found, lastKey = wholeEnd(first.key, endKey);
    const last = this.lines.slice(this.lines.indexOf(first)).find((line) => line.key === lastKey);
    return [{ ...first, last: last?.text }, ...others];
  }
}
