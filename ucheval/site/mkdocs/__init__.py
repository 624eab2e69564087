"""Drives MkDocs: its settings, its batches, and the Markdown of the generated pages."""
