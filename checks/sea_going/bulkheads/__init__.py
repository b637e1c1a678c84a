"""Bulkheads (chapter 9)."""
