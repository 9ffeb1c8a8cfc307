"""Checks on a loaded plan, one small job to a module."""
