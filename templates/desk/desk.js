// The filter. It is kept for this page in this tab, since the page reloads at every save.
const filter = document.getElementById("filter");
const storedFilter = `filter ${location.pathname}`;

// A filter that was set an hour ago may hide the error that the last save has made.
function tellWhatIsHidden() {
  const findings = document.querySelectorAll(".file .finding[hidden]").length;
  const errors = document.querySelectorAll(".file .finding.error[hidden]").length;
  const notice = document.getElementById("filtered"), errorCount = document.getElementById("hidden-errors");
  document.getElementById("hidden-findings").textContent = findings;
  errorCount.textContent = errors;
  errorCount.parentElement.hidden = !errors;
  notice.className = errors ? "told error" : "told note";
  notice.hidden = !findings;
}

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
  tellWhatIsHidden();
  sessionStorage[storedFilter] = JSON.stringify([filter.text.value, kind]);
}

if (filter) {
  [filter.text.value, filter.kind.value] = JSON.parse(sessionStorage[storedFilter] ?? '["", ""]');
  filter.kind.selectedIndex = Math.max(filter.kind.selectedIndex, 0);
  filter.oninput = applyFilter;
  filter.onreset = () => setTimeout(applyFilter); // The fields are emptied only after this event.
  filter.onsubmit = (event) => event.preventDefault();
  applyFilter();
}
