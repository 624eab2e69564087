# `ucheval build` writes the pages to .ucheval/pages. After it, `mkdocs build --strict` and `mkdocs serve` work here.
# ucheval itself compiles with its own copy of this file: set the title and the address in ucheval.yml.
INHERIT: .ucheval/pages/edition.yml
docs_dir: .ucheval/pages/docs
site_dir: site

theme:
  name: material
  custom_dir: .ucheval/pages/theme
  font: false

# The site has its own menu and search. MkDocs' menu of every page would take minutes to make.
nav:
  - index.md
not_in_nav: "*"
plugins: []
validation:
  nav:
    not_found: ignore  # ucheval compiles the pages in batches, and only one has index.md
  links:
    unrecognized_links: ignore  # links to generated pages are written as URLs

exclude_docs: |
  /assets/javascripts/
  /assets/stylesheets/
  /assets/images/favicon.png
  !.nojekyll
  !.ucheval-output

markdown_extensions:
  - attr_list
  - def_list
  - footnotes
