// fits ucheval 1.3
// Reaching the site's other files, from a server or from a folder.
const ROOT = new URL("..", import.meta.url);
const FROM_A_FOLDER = location.protocol === "file:";

/** From a folder, nothing puts index.html after a page's address. */
function withFile(url) {
  if (FROM_A_FOLDER && url.protocol === "file:" && url.pathname.endsWith("/")) url.pathname += "index.html";
  return url.href;
}

export const siteUrl = (path) => withFile(new URL(path, ROOT));

export function mendLinks() {
  if (!FROM_A_FOLDER) {
    // The menu names index.html, so that it works from a folder without this script. A server needs no such name.
    for (const link of document.querySelectorAll("nav a")) link.href = link.href.replace(/\/index\.html$/, "/");
    return;
  }
  for (const link of document.querySelectorAll("a[href]")) link.href = withFile(new URL(link.href));
  for (const form of document.querySelectorAll("form[action]")) form.action = withFile(new URL(form.action));
}

export function loadData(name) {
  return new Promise((loaded, failed) => {
    const script = Object.assign(document.createElement("script"), { src: siteUrl(`assets/${name}.data.js`), onerror: failed });
    script.onload = () => loaded(script.data);
    document.head.append(script);
  });
}
