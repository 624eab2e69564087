"""Changes to the user's own files: shown first, kept, read back, and undone."""
