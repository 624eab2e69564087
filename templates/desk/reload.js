// Reloads the page once the server has a newer one.
{
  const shown = document.currentScript.dataset.stamp;
  addEventListener("submit", (event) => event.defaultPrevented || (document.documentElement.dataset.busy ??= "sending"));
  // A page that has been asked for may take seconds, and a reload would cancel it. A download never arrives as a page.
  let leavingUntil = 0;
  addEventListener("beforeunload", () => (leavingUntil = Date.now() + 20_000));
  addEventListener("pageshow", () => (leavingUntil = 0));
  const isInUse = () => document.documentElement.dataset.busy || Date.now() < leavingUntil;
  const ask = async () => {
    const reply = document.hidden ? null : await fetch(`/desk/stamp${location.pathname}`).catch(() => null);
    if (!document.hidden) document.getElementById("closed")?.toggleAttribute("hidden", !!reply);
    if (reply?.ok && (await reply.text()) !== shown && !isInUse()) location.reload();
    else setTimeout(ask, 400);
  };
  setTimeout(ask, 400);
}
