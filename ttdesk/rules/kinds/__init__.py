"""The rule kinds, a family to a file."""
