"""Brackets and the ends of stiffeners and girders (3.6.4, 13.8)."""
