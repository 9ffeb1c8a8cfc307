"""Shows people what a plan does, and what a change to it does."""
