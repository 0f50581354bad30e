"""From a document to a problem."""

from collections import defaultdict
from collections.abc import Iterable

from ttdesk.model.document import Document
from ttdesk.rules.catalogue import as_kind
from ttdesk.rules.kind import Kind
from ttdesk.rules.kinds.built_in import BUILT_IN
from ttdesk.rules.primitives import Primitive
from ttdesk.rules.problem import Problem
from ttdesk.rules.scopes import Scopes
from ttdesk.rules.waivers import waive


def prepared(document: Document) -> tuple[Scopes, list[Kind]]:
    """The rules in force, and scopes in which any rule can be lowered."""
    scopes = Scopes(Problem(document))
    rules = [*BUILT_IN, *(as_kind(rule) for rule in document.rules.values() if rule.enabled)]
    for rule in rules:
        rule.prepare(scopes)
    return scopes, rules


def lower(document: Document) -> Problem:
    scopes, rules = prepared(document)
    problem = scopes.problem
    waivers = defaultdict(list)
    for waiver in document.waivers:
        waivers[waiver.rule].append(waiver)
    for rule in rules:
        primitives: Iterable[Primitive] = rule.lower(scopes)
        for waiver in waivers.get(rule.id, ()):
            primitives = [left for primitive in primitives if (left := waive(primitive, waiver, problem)) is not None]
        problem.primitives.extend(it for it in primitives if it.source.required or it.source.weight)
    return problem
