"""The philologists' conventions: what columns, cells and fills mean."""
