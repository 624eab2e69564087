"""The four indices and the book as PDF, set by Typst."""
