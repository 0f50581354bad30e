"""What a timetable breaks. The checker is the definition of every rule."""
