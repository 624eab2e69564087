"""Suggested variant readings: from an apparatus in footnotes, and from collating another manuscript."""
