"""Relaxing with nobody to ask: the first offer is accepted."""

from ttdesk.model.document import Document
from ttdesk.solve import portfolio
from ttdesk.solve.control import Control
from ttdesk.solve.findings import Offer, Stalemate
from ttdesk.solve.relax.offers import may_be_in_use, negotiate

_LEAST_SECONDS = 0.3
_CLOSING_SHARE = 0.1
_CLOSING_SECONDS = 3.0


def settle(
    document: Document, control: Control, *, first: bool = False, polish: float | None = None
) -> tuple[Offer | Stalemate, Document]:
    """With an offer, its timetable, improved unless that would reshuffle one in use. Without, as much as fits.

    `polish` limits the seconds spent after negotiating.
    """
    in_use = may_be_in_use(document)
    closing = min(_CLOSING_SECONDS, control.remaining * _CLOSING_SHARE)
    answer = next(negotiate(document, control.within(control.remaining - closing), most=1))
    rest = control if polish is None else control.within(polish)
    if isinstance(answer, Offer):
        return answer, answer.document if in_use else portfolio.solve(answer.document, rest, first=first).document
    if (rest.over() or rest.remaining < _LEAST_SECONDS) and control.seconds and portfolio.kernel_ready():
        # Even a stop asks for the best so far, and negotiating has placed nothing.
        rest = Control(_LEAST_SECONDS, control.seed, control.workers)
    return answer, portfolio.solve(document, rest, keep_placed=in_use, first=True).document
