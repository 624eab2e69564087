"""Reviewing suggestions: what the editor decides, and what that does to the cells."""
