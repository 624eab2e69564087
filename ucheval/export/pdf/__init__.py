"""The four indices as PDF, set by Typst."""
