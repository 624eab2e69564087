"""From the files that the user named to a report and a lexicon."""
