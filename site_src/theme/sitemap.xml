{#- MkDocs' own would know one batch of pages only, and would carry the date. -#}
<?xml version="1.0" encoding="UTF-8"?>
<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
{% include "urls.html" ignore missing %}
</urlset>
