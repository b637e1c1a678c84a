"""Plain data: the recognised members and the ship file. No CAD kernel is imported here."""
