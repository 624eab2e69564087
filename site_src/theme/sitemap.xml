{#- MkDocs' own would know one batch of pages only, and would carry the date. -#}
{%- set urls %}{% include "urls.html" ignore missing %}{% endset -%}
<?xml version="1.0" encoding="UTF-8"?>
<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
{%- for url in urls.split("\n") if config.site_url %}
<url><loc>{{ config.site_url | e }}{{ url | e }}</loc></url>
{%- endfor %}
</urlset>
