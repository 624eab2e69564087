"""Everything that is written from a dictionary."""
