"""The list of rules, and one form for all kinds."""
