// The filter. It is kept for this tab, since the page reloads at every save.
const filter = document.getElementById("filter");

function applyFilter() {
  const bare = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  const words = bare(filter.text.value).split(/\s+/), kind = filter.kind.value;
  for (const file of document.querySelectorAll(".file")) {
    for (const finding of file.querySelectorAll(".finding")) {
      const text = bare(file.firstElementChild.textContent + finding.textContent);
      finding.hidden = !words.every((word) => text.includes(word)) || (kind && !finding.dataset.kinds.split(" ").includes(kind));
    }
    file.hidden = !file.querySelector(".finding:not([hidden])");
  }
  sessionStorage.filter = JSON.stringify([filter.text.value, kind]);
}

if (filter) {
  [filter.text.value, filter.kind.value] = JSON.parse(sessionStorage.filter ?? '["", ""]');
  filter.kind.selectedIndex = Math.max(filter.kind.selectedIndex, 0);
  filter.oninput = applyFilter;
  filter.onsubmit = (event) => event.preventDefault();
  applyFilter();
}
