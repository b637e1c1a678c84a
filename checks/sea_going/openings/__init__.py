"""Openings in webs and plating (3.5)."""
