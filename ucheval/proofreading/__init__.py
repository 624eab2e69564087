"""Finds where an edition disagrees with itself across its sermons. There is a module for each kind of finding."""
