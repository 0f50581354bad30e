"""The one error that bad input raises."""


class InputError(Exception):
    """Something the user gave cannot be used. The message names the place and the cause, in her words."""
