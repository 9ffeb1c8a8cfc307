"""Who must sign a change, and the records of those who have."""
