// Reloads the page once the server has a newer one.
{
  const shown = document.currentScript.dataset.stamp;
  const ask = async () => {
    const reply = document.hidden ? null : await fetch(`/desk/stamp${location.pathname}`).catch(() => null);
    if (reply?.ok && (await reply.text()) !== shown) location.reload();
    else setTimeout(ask, 400);
  };
  setTimeout(ask, 400);
}
