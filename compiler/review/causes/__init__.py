"""Which edit made which effect."""
