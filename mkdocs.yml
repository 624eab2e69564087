# How the website looks. `ucheval build` and `ucheval serve` follow this file; the title and the address are in ucheval.yml.
# After `ucheval build`, plain `mkdocs build --strict` and `mkdocs serve` work here too.
INHERIT: .ucheval/pages/edition.yml
docs_dir: .ucheval/pages/docs
site_dir: site

theme:
  name: material
  custom_dir: .ucheval/pages/theme
  font: false                 # or every page would call Google Fonts
  # logo: assets/logo.png     # files are named from site_src
  # palette: {primary: teal}

# copyright: © 2026 The editors
# extra_css: [assets/print.css]
# extra_javascript: [assets/mine.js]

# nav:                        # the order of your own pages in the menu
#   - preface.md
#   - Studies: [syntax.md, lexis.md]

# markdown_extensions:        # beside admonitions, tables, footnotes and definition lists
#   abbr: {}
