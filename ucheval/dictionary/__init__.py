"""The paper's steps: adaptation, aggregation, and the notation of an entry."""
