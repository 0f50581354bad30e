"""The document: week, people, rooms, lessons, placements and edits."""
