"""Seams, joints and welds (3.3, chapter 4)."""
