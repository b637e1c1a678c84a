"""A parametric builder of hull models whose facts are known. It shares no code with hullcheck."""
