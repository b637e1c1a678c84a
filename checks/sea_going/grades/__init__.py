"""Materials and their grades (chapter 2)."""
