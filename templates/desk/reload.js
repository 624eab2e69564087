// Reloads the page once the server has a newer one.
{
  const shown = document.currentScript.dataset.stamp;
  addEventListener("submit", (event) => event.defaultPrevented || (document.documentElement.dataset.busy ??= "sending"));
  const ask = async () => {
    const reply = document.hidden ? null : await fetch(`/desk/stamp${location.pathname}`).catch(() => null);
    if (!document.hidden) document.getElementById("closed")?.toggleAttribute("hidden", !!reply);
    if (reply?.ok && (await reply.text()) !== shown && !document.documentElement.dataset.busy) location.reload();
    else setTimeout(ask, 400);
  };
  setTimeout(ask, 400);
}
