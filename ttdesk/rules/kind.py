"""What a rule kind must provide."""

from collections.abc import Iterable
from typing import ClassVar

from ttdesk.model.document import Document
from ttdesk.model.rule import Rule
from ttdesk.rules.primitives import Primitive
from ttdesk.rules.scopes import Scopes


class Kind(Rule, frozen=True, kw_only=True):
    """A kind's docstring is its entry in the manual, and its typed fields are its form and its file form."""

    title: ClassVar[str] = ""

    def prepare(self, scopes: Scopes) -> None:
        """Tell `scopes` what other rules must know before any is lowered."""

    def lower(self, scopes: Scopes) -> Iterable[Primitive]:
        raise NotImplementedError

    def sentence(self, document: Document) -> str:
        """What the rule asks, without its strength or a full stop."""
        raise NotImplementedError
