"""Rule checks: one subpackage per rule book, and the mechanics that books share."""
