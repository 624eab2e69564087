"""Provides what any program needs: messages, a cache, workers and safe output."""
