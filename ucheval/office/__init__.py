"""XLSX and DOCX as file formats. Nothing here knows philology."""
