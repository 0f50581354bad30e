"""The compiled search. Only ints, floats, nodes and fixed lists: no allocation and no exceptions."""
