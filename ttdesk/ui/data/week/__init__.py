"""Editing the days, the times of day, the breaks and the term."""
