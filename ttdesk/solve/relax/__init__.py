"""What to give up when no timetable exists: the least important and narrowest waivers that allow one."""

from ttdesk.solve.findings import Offer, Stalemate
from ttdesk.solve.relax.offers import negotiate, relax

__all__ = ["Offer", "Stalemate", "negotiate", "relax"]
