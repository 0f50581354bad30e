"""The rule catalogue, and how each rule lowers to primitives."""
