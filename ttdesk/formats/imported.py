"""What every reader gives back."""

from dataclasses import dataclass, field

from ttdesk.model.document import Document


@dataclass(frozen=True)
class Imported:
    document: Document
    warnings: list[str] = field(default_factory=list)
    """What was guessed or mended on the way in. What was left out is in `document.unsupported`."""
