"""Every rule kind that a document can hold."""

from typing import cast

from ttdesk.model.document import Document
from ttdesk.model.rule import Rule
from ttdesk.model.wording import well_spaced
from ttdesk.rules.kind import Kind
from ttdesk.rules.kinds import counts, day_shape, relations, rooms, times, workload

FAMILIES: dict[str, tuple[type[Kind], ...]] = {
    family: tuple(
        kind
        for kind in vars(module).values()
        if isinstance(kind, type) and issubclass(kind, Kind) and kind.title and kind.__module__ == module.__name__
    )
    for family, module in {
        "Times": times,
        "Rooms": rooms,
        "Workload": workload,
        "Shape of the day": day_shape,
        "Between lessons": relations,
        "Sets of lessons": counts,
    }.items()
}

KINDS: dict[str, type[Kind]] = {str(kind.__struct_config__.tag): kind for kinds in FAMILIES.values() for kind in kinds}
"""By the name that files and JSON use."""


def as_kind(rule: Rule) -> Kind:
    """The model knows rules only as `Rule`; each is one of these kinds."""
    return cast(Kind, rule)


def sentence(rule: Rule, document: Document) -> str:
    return well_spaced(as_kind(rule).sentence(document))
