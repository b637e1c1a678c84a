"""Pillars and other members under axial load (8.7, 13.7)."""
