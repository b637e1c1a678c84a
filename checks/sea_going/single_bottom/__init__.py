"""The single bottom, the peaks and the keels (6.4 to 6.6)."""
