"""What a template sees of a plan, a code or any other thing: its variables, by name."""

from typing import Any

View = dict[str, Any]
