"""Two answers in, effects out."""
