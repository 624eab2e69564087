"""Before the table is finished: from a transcription to rows with suggested lemmas."""
