"""Spreadsheet files as plain cells of text, whatever they are about."""
