"""Makes the dictionary by the paper's steps: adaptation, aggregation, and the notation of an entry."""
