"""Minimum thickness, and plating and stiffeners under pressure (13.2, 13.4.2, 13.5.2)."""
