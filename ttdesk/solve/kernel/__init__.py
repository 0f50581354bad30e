"""The local search.

`engine` is the search itself, in the plain subset of Python that `native` compiles to machine code. The other
modules turn a problem into the engine's nodes and steer it.
"""
