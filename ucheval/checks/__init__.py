"""Philological checks. Each is one small function that yields problems."""
