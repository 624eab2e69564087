"""What `ucheval serve` runs: the server, the watcher and the preview."""
