"""The labelling searches of Guéret, Jussien, Boizumault and Prins: depth first, with propagation."""

from ttdesk.solve.labelling.search import STRATEGIES, label

__all__ = ["STRATEGIES", "label"]
