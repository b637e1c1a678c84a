"""Slamming, bow flare and the stem (6.7, 7.4, 11.2)."""
