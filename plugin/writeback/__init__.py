"""Writes the verdicts back into models."""
