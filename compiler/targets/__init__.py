"""Compiles plans into the files that other systems import."""
