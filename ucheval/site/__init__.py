"""The website: Markdown pages from Jinja templates, compiled by MkDocs."""
