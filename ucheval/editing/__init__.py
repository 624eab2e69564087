"""Changes the user's own files. Each change is shown first, is read back, and can be undone from a kept copy."""
