"""Joins projects that share teachers, groups, rooms and lectures. Things with one name are one thing."""

from collections.abc import Sequence

from msgspec.structs import replace

from ttdesk.model.document import Document
from ttdesk.model.errors import InputError
from ttdesk.model.validation import validate
from ttdesk.rules.merge.lessons import join_lessons
from ttdesk.rules.merge.records import join_records
from ttdesk.rules.merge.rules import join_rules
from ttdesk.rules.merge.weeks import on_one_week


def merge(documents: Sequence[Document], names: Sequence[str] = ()) -> tuple[Document, list[str]]:
    """The joined project, and notes on all that was matched, changed or left apart.

    `names` are what to call the projects. Raises InputError where their weeks do not fit.
    """
    titles = list(names) or [document.name for document in documents]
    if not all(titles) or len(set(titles)) < len(titles):
        titles = [f"{title} (project {at})" if title else f"project {at}" for at, title in enumerate(titles, 1)]
    notes: list[str] = []
    fitted = on_one_week(documents, titles, notes)
    merged = join_records(fitted, titles, notes)
    merged, renumbered = join_lessons(merged, fitted, titles, notes)
    merged = join_rules(merged, renumbered, titles, notes)
    merged = replace(
        merged,
        name=" + ".join(dict.fromkeys(document.name for document in documents if document.name)),
        comment="\n".join(dict.fromkeys(document.comment for document in documents if document.comment)),
        unsupported=tuple(dict.fromkeys(text for document in documents for text in document.unsupported)),
    )
    try:
        validate(merged)
    except InputError as error:
        raise InputError(f"The projects contradict each other. {error}") from None
    return merged, notes
