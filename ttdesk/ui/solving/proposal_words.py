"""A proposal in one line."""

from collections.abc import Sequence

from PySide6.QtCore import QCoreApplication

from ttdesk.model.document import Document
from ttdesk.model.wording import counted, listed
from ttdesk.solve.proposal import Proposal


def tr(text: str) -> str:
    return QCoreApplication.translate("proposal_words", text)


def extent(proposal: Proposal) -> str:
    placed = len(proposal.placements) - proposal.moved
    parts = [tr("{0} moved").format(counted(proposal.moved, "lesson"))]
    parts += [tr("{0} placed").format(placed)] * bool(placed)
    return f"{', '.join(parts)}; {_price(proposal)}."


def way_names(document: Document, ways: Sequence[Proposal]) -> list[str]:
    """Ways that move the same subjects are named by where they differ."""
    names, lines = [_name(document, way) for way in ways], []
    for way, name in zip(ways, names, strict=True):
        alike = [other for other, its_name in zip(ways, names, strict=True) if its_name == name]
        if differences := _differences(document, way, alike):
            name = tr("Move {0}, with {1}").format(counted(len(way.others), "lesson"), listed(differences, most=3))
        lines.append(f"{name} · {_price(way)}")
    return lines


def _differences(document: Document, way: Proposal, alike: Sequence[Proposal]) -> list[str]:
    found = []
    for key in way.others:
        subject, placement = document.lessons[key].subject, way.placements[key]
        theirs = [other.placements.get(key, document.placement(key)) for other in alike]
        if placement.start and any(it.start != placement.start for it in theirs):
            day, slot = placement.start
            found.append(tr("{0} on {1} {2}").format(subject, document.week.days[day], document.week.slot_text(slot)))
        elif placement.rooms and any(it.rooms != placement.rooms for it in theirs):
            found.append(tr("{0} in {1}").format(subject, listed(placement.rooms)))
    return list(dict.fromkeys(found))


def _name(document: Document, proposal: Proposal) -> str:
    others = proposal.others
    subjects = listed(dict.fromkeys(document.lessons[key].subject for key in others), most=3)
    if not others:
        return tr("Just move it") if proposal.kind == "move" else tr("Take another room")
    if proposal.kind == "room":
        return tr("Another room for {0}").format(subjects)
    if proposal.kind == "swap":
        return tr("Swap with {0}").format(subjects)
    starts = {start for key in others if (start := proposal.placements[key].start)}
    if len(starts) > 1:
        return tr("Move {0}: {1}").format(counted(len(others), "lesson"), subjects)
    day, slot = starts.pop()
    return tr("Move {0} to {1} {2}").format(subjects, document.week.days[day], document.week.slot_text(slot))


def _price(proposal: Proposal) -> str:
    return tr("cost {0}").format(f"{proposal.cost:+,}".replace("-", "−")) if proposal.cost else tr("same cost")
