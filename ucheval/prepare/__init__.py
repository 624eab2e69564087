"""Prepares a table before it is finished, from a transcription to rows with suggested lemmas and links."""
