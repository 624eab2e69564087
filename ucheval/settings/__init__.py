"""ucheval.yml and the source lists."""
