"""Decks, hatches and coamings (chapter 8)."""
