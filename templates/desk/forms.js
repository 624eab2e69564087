// @ts-check
// What every page of the desk gains: forms that are sent once and show their progress, the palette, and its place.
{
  const page = document.documentElement;
  const working = document.getElementById("working"), closed = document.getElementById("closed");
  const place = `place ${location.pathname}`;

  // The second click of a double click may land on the next page, whose Undo means the change before.
  const HISTORY_WAS_CLICKED = "Undo or Redo was clicked", PAUSE_AFTER_A_CLICK = 1200;
  if (sessionStorage.getItem(HISTORY_WAS_CLICKED)) {
    const buttons = document.querySelectorAll("#history button:enabled");
    for (const button of buttons) button.toggleAttribute("disabled", true);
    setTimeout(() => {
      for (const button of buttons) button.toggleAttribute("disabled", false);
      sessionStorage.removeItem(HISTORY_WAS_CLICKED);
    }, PAUSE_AFTER_A_CLICK);
  }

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
    if (event.target instanceof Element && event.target.closest("#history")) sessionStorage.setItem(HISTORY_WAS_CLICKED, "yes");
    working?.removeAttribute("hidden");
    setTimeout(followProgress, 400);
  });
  // The review and the proof-reading take some seconds to open.
  document.addEventListener("click", ({ target, ctrlKey, metaKey, shiftKey }) => {
    const opensHere = !ctrlKey && !metaKey && !shiftKey;
    if (opensHere && target instanceof Element && target.closest('a[href^="/desk/review/"], a[href^="/desk/words?"], a[href="/desk/proofread"]')) working?.removeAttribute("hidden");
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

  // A button that gives one answer to all the questions of its section.
  document.addEventListener("click", ({ target }) => {
    if (!(target instanceof HTMLElement) || !target.dataset.answer) return;
    for (const input of target.closest("section")?.querySelectorAll("input") ?? []) input.checked = input.value === target.dataset.answer;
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
    const sign = (target.textContent ?? "").replace("◌", ""), end = field.selectionEnd ?? 0;
    if (/^\p{M}/u.test(sign)) {
      // A mark joins the letter before the cursor. Greek has its breathing and its diaeresis before its accent.
      const letter = /\P{M}\p{M}*$/u.exec(field.value.slice(0, end))?.[0] ?? "";
      const marked = (letter + sign).normalize("NFD").replace(/([\u0300\u0301\u0342])([\u0308\u0313\u0314])/, "$2$1");
      field.setRangeText(marked.normalize("NFC"), end - letter.length, end, "end");
    } else field.setRangeText(sign, field.selectionStart ?? 0, end, "end");
    field.focus();
    field.dispatchEvent(new Event("input", { bubbles: true }));
  });
}
