"""Longitudinal strength (chapter 15)."""
