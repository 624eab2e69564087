"""The six Word documents."""
