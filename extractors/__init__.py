"""From a model file to parts, and from parts to a Structure."""
