"""Compiles the engine with numba, once, and runs the cached machine code.

Importing numba and loading from its own cache takes longer than solving most schools. So the engine works on one
flat block of memory, its object code is cached as a file, and a solve needs only llvmlite to load it.
"""
