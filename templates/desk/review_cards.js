// @ts-check
// Draws one row of the table: as a card in its line, and as the cells of the selected row.

/**
 * @typedef {{text: string, state: string, fill: string}} Cell
 * @typedef {Record<string, any> & {key: string, line: number, places: number[], cells: Record<number, Cell>}} Word
 *   A row, as desk/review_view.py gives it. The page numbers the lines itself.
 * @typedef {{column: number, letter: string, name: string, label: string, language: string, group: string}} Column
 */

/** @param {string} id */
export const part = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} tag @param {string} className @param {...(string | Node)} children */
export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

export const given = JSON.parse(part("given").textContent ?? "");
/** Whether the page shows a selection of rows from all sermons, and not one sermon. */
export const isByWord = part("review").classList.contains("by-word");
/** @type {Column[]} in the order in which Tab goes through them */
export const columns = given.columns;

/** @param {string} name */
export const columnNamed = (name) => columns.find((column) => column.name === name);
/** @param {unknown} number */
export const columnNumbered = (number) => columns.find((column) => column.column === Number(number));

/** @param {Word} word @param {Column | undefined} column @returns {Cell} */
export const cellOf = (word, column) => (column && word.cells[column.column]) ?? { text: "", state: "confirmed", fill: "" };

/** @param {Word} word @param {Column | undefined} column @param {string} className @param {string} [tag] */
function shownCell(word, column, className, tag = "span") {
  const { text, state } = cellOf(word, column);
  const shown = element(tag, `${className} ${state}`, text);
  shown.lang = column?.language ?? "";
  shown.dataset.column = String(column?.column);
  return shown;
}

/** A lemma with its sublemmas after it.
 * @param {Word} word @param {string} prefix of the names of its group's columns */
function lemmaLine(word, prefix) {
  const line = element("div", "lemmas", shownCell(word, columnNamed(`${prefix}lemma`), `${prefix}lemma`));
  for (const column of columns) {
    if (column.name.startsWith(`${prefix}sublemma`) && cellOf(word, column).text) line.append(" | ", shownCell(word, column, "sublemma"));
  }
  return line;
}

/** @param {Word} word @param {string} name of the variants' column */
function variantLines(word, name) {
  const column = columnNamed(name);
  /** @type {Record<string, any>[]} */
  const variants = word.variants.filter((/** @type {any} */ variant) => variant.column === column?.column);
  return variants.map((variant) => {
    const line = element("div", `variant ${variant.state}`, variant.word, " ", element("b", "", variant.sigla));
    if (variant.lemma) line.append(element("small", "", ` (${variant.lemma})`));
    if (variant.suggested_lemma) line.append(element("small", "sure", ` (${variant.suggested_lemma})`));
    line.lang = column?.language ?? "";
    line.dataset.column = String(variant.column);
    return line;
  });
}

/** @param {Word} word */
export function card(word) {
  const made = element(
    "div",
    "word",
    shownCell(word, columnNamed("word"), "form"),
    lemmaLine(word, ""),
    shownCell(word, columnNamed("source_word"), "source"),
    lemmaLine(word, "source_"),
    ...variantLines(word, "variant_word"),
    ...variantLines(word, "source_variant_word"),
  );
  const fills = columns.filter((column) => column.name.endsWith("word")).map((column) => cellOf(word, column).fill);
  const classes = {
    "in-phrase": fills.includes("confirmed"),
    "in-suggested-phrase": fills.includes("suggested"),
    "continues": word.continues_phrase,
    "grammatical": word.is_grammatical,
    "quotation": word.is_quotation,
    "added": !word.number,
    "found": Boolean(word.found),
    "left-out": word.has_errors || (word.is_left_out && !word.suggestions),
  };
  for (const [name, isSo] of Object.entries(classes)) made.classList.toggle(name, isSo);
  made.querySelector(`[data-column="${word.found?.column}"]`)?.classList.add("meant");
  made.dataset.key = word.key;
  return made;
}

/** Fills the buttons that stand for the selected row's cells.
 * @param {Word} word */
export function showCells(word) {
  part("row-number").textContent = `${word.number || "+"}${isByWord ? `, ${word.sermon}` : ""}`;
  for (const button of part("cells").querySelectorAll("button")) {
    const { text, state, fill } = cellOf(word, columnNumbered(button.dataset.column));
    const shown = /** @type {HTMLElement} */ (button.lastElementChild);
    if (shown.textContent !== text) shown.textContent = text;
    if (shown.className !== state) shown.className = state;
    if (button.dataset.fill !== fill) button.dataset.fill = fill;
  }
}

/** @param {{entry?: string, remarks: string[][]}} answer */
export function showEntry({ entry, remarks }) {
  // The entry comes from a template that has escaped all its text.
  if (entry !== undefined) part("entry").innerHTML = entry;
  part("remarks").replaceChildren(...remarks.map(([level, text]) => element("p", `told ${level}`, text)));
}
