"""Reads ucheval.yml, the languages' files and the source lists."""
