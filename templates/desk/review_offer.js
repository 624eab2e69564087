// @ts-check
// The offer to give a lemma to the other places of its form.
import { part } from "./review_cards.js";
import { ask, shownNow } from "./review_requests.js";

/** @typedef {{sermon: string, key: string, is_surely_the_same_word: boolean}} Place */

/** The lemma with its column, the places that take it, and the URL of the page that shows them. */
let offered = { column: "", text: "", places: /** @type {Place[]} */ ([]), url: "" };

/** @param {{word: string, column: string, text: string}} decision */
export async function offer({ word, column, text }) {
  const asked = (offered = { column, text, places: [], url: "" });
  part("offer").hidden = true;
  /** @type {{places: Place[], url: string} | null} */
  const found = await ask("occurrences", { word, column }, shownNow());
  if (asked !== offered || !found) return;
  offered = { column, text, places: found.places.filter((place) => place.is_surely_the_same_word), url: found.url };
  const withOtherMarks = found.places.length - offered.places.length;
  part("offer").querySelector("b")?.replaceChildren(`${text} (${offered.places.length})`);
  part("other-marks").querySelector("span")?.replaceChildren(String(withOtherMarks));
  part("other-marks").hidden = !withOtherMarks;
  part("offer").hidden = !found.places.length;
}

/** The URL of the page that shows the offer's places, if there is an offer. */
export const urlOfOffer = () => (part("offer").hidden ? "" : offered.url);

/** Closes the offer, and gives its places as the fields of a request.
 * @returns {string[][]} */
export function takeOffer() {
  const { column, text, places } = offered;
  const fields = [["column", column], ["text", text], ...places.flatMap((place) => [["sermon", place.sermon], ["key", place.key]])];
  offered = { column: "", text: "", places: [], url: "" };
  if (part("offer").contains(document.activeElement)) part("lines").focus({ preventScroll: true });
  part("offer").hidden = true;
  return places.length ? fields : [];
}
