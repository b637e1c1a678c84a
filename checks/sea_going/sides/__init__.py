"""Sides, frames and the strakes that the rules name (7.2, 7.3)."""
