"""Page layout and PDF."""
