"""runcard's Python API. Only the names here are public; every submodule may change."""

from compiler.api import build, check, diff, explain
from compiler.findings import Finding, InputError, UnknownNameError

__all__ = ["Finding", "InputError", "UnknownNameError", "build", "check", "diff", "explain"]
