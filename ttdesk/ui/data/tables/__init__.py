"""The tables of teachers, groups, rooms, subjects, lessons and rules, which behave like a spreadsheet."""
