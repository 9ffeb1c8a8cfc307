"""Bytes to located data: encodings, YAML, tables and git revisions."""
