"""Foundations of machinery (chapter 12)."""
