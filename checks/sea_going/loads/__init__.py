"""Motions and local loads (chapters 16 and 17)."""
