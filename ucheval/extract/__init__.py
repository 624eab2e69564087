"""From a transcription to a table that is ready to be annotated."""
