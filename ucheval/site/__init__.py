"""Makes the website: Markdown pages from Jinja templates, which MkDocs compiles."""
