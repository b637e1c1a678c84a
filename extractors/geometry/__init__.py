"""Geometry that knows nothing of ships."""
