"""Widgets that each edit one value of a document: names, lengths, times."""
