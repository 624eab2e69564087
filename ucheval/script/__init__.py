"""Letters: how they are normalised, sorted, folded for search and spelled in URLs."""
