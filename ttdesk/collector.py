"""Python's garbage collector, set for a program that makes many objects and next to no garbage."""

import gc


def collect_seldom() -> None:
    gc.set_threshold(50_000, 20, 100)
