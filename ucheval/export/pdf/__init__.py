"""Sets the four indices and the book as PDF, with Typst."""
