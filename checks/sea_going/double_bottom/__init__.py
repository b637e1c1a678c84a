"""The double bottom (6.1 to 6.3)."""
