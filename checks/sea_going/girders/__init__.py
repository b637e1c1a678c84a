"""Simple girders (3.2, 3.6, 13.6)."""
