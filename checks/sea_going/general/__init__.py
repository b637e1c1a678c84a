"""What the book applies to (chapters 1 and 5)."""
