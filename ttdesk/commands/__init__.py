"""The command line. Each command imports what it needs only when it runs."""

DONE = 0
NOT_VALID = 1
BAD_INPUT = 2
FAULT = 3
INTERRUPTED = 130
