// @ts-check
// What every page of the desk gains: forms that are sent once and show their progress, the palette, and its place.
{
  const page = document.documentElement;
  const working = document.getElementById("working"), closed = document.getElementById("closed");
  const place = `place ${location.pathname}`;

  const followProgress = async () => {
    const reply = await fetch("/desk/progress").catch(() => null);
    const [label, share] = reply?.ok ? await reply.json() : ["", 0];
    working?.querySelector("span")?.replaceChildren(label);
    if (share) working?.querySelector("progress")?.setAttribute("value", share);
    if (page.dataset.busy === "sending") setTimeout(followProgress, 400);
  };

  document.addEventListener("submit", (event) => {
    if (event.defaultPrevented) return;
    if (page.dataset.busy === "sending") return event.preventDefault();
    page.dataset.busy = "sending"; // reload.js waits
    sessionStorage.setItem(place, String(scrollY));
    working?.removeAttribute("hidden");
    setTimeout(followProgress, 400);
  });
  // The review takes some seconds to open.
  document.addEventListener("click", ({ target, ctrlKey, metaKey, shiftKey }) => {
    const opensHere = !ctrlKey && !metaKey && !shiftKey;
    if (opensHere && target instanceof Element && target.closest('a[href^="/desk/review/"]')) working?.removeAttribute("hidden");
  });
  // A reload must not lose what is ticked or chosen.
  document.addEventListener("change", () => {
    const inputs = [...document.querySelectorAll("input")];
    const isBegun = inputs.some((input) => (input.type === "checkbox" ? input.checked : input.files?.length));
    if (isBegun) page.dataset.busy ??= "filling";
    else if (page.dataset.busy === "filling") delete page.dataset.busy;
  });
  addEventListener("pageshow", () => {
    delete page.dataset.busy;
    working?.setAttribute("hidden", "");
    const earlier = sessionStorage.getItem(place);
    if (earlier) scrollTo(0, Number(earlier));
    sessionStorage.removeItem(place);
  });

  const askWhetherOpen = async () => {
    if (!document.hidden && page.dataset.busy !== "sending") closed?.toggleAttribute("hidden", !!(await fetch("/desk/progress").catch(() => null)));
    setTimeout(askWhetherOpen, 2000);
  };
  setTimeout(askWhetherOpen, 2000);

  /** @type {HTMLInputElement | null} */
  let field = null;
  document.addEventListener("focusin", ({ target }) => {
    if (target instanceof HTMLInputElement && (target.list || "palette" in target.dataset)) field = target;
  });
  document.addEventListener("click", ({ target }) => {
    if (!field || !(target instanceof HTMLElement) || !target.matches(".palette button")) return;
    field.setRangeText(target.textContent ?? "", field.selectionStart ?? 0, field.selectionEnd ?? 0, "end");
    field.focus();
    field.dispatchEvent(new Event("input", { bubbles: true }));
  });
}
