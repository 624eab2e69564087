"""Holds what `ucheval serve` runs: the desk with its forms, the watcher and the preview."""
