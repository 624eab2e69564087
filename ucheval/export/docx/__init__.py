"""Writes the six Word documents."""
