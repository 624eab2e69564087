"""What the scripts of the site are given: the search index and the corpus."""
