"""Makes the data that the site's scripts are given: the search index and the corpus."""
