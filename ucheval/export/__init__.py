"""Writes the documents, the PDFs and the data files of a dictionary."""
