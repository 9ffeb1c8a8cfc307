"""Brings an agency's own tables and exports into a plans repository."""
