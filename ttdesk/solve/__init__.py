"""Finding, improving, repairing and explaining timetables. Importing this loads no engine."""
