"""Superstructures, deckhouses and bulwarks (chapter 10)."""
