// @ts-check
// The second click of a double click may land on the next page's Undo before forms.js, at its foot, has switched that off.
// This script is in the page's head, so it is there before the button is.
document.addEventListener("submit", (event) => {
  const isUndoOrRedo = event.target instanceof Element && event.target.closest("#history");
  if (isUndoOrRedo && sessionStorage.getItem("Undo or Redo was clicked")) event.preventDefault();
});
