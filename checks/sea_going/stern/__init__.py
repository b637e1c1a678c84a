"""The stern frame and what belongs to it (11.3 to 11.6)."""
