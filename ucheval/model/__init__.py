"""The paper's Address, Usage and Alignment, and an edition as data."""
