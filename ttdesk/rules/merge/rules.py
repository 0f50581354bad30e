"""Each project's rules, kept to that project: its *every teacher* and *all lessons* must not spread to the others."""

from collections import Counter
from collections.abc import Sequence
from itertools import count

from msgspec.structs import replace

from ttdesk.model.document import Document
from ttdesk.model.rule import Lessons, People, Role, Rule, fields_of
from ttdesk.model.students import Students
from ttdesk.model.wording import counted
from ttdesk.rules.problem import Problem
from ttdesk.rules.scopes import Scopes


def join_rules(merged: Document, documents: Sequence[Document], titles: Sequence[str], notes: list[str]) -> Document:
    """A rule that all the projects have is kept once, and holds for all."""
    meanings = [Counter(map(_meaning, document.rules.values())) for document in documents]
    everywhere = set(meanings[0]).intersection(*meanings[1:])
    # Inactive lessons count too, so that a rule still covers them once they are switched on.
    scopes = Scopes(Problem(replace(merged, lessons={k: replace(it, active=True) for k, it in merged.lessons.items()})))
    used = {key for document in documents for key in document.rules}
    fresh = (f"r{number}" for number in count(1) if f"r{number}" not in used)
    rules: dict[str, Rule] = {}
    waivers = []
    earlier: dict[str, list[str]] = {}
    for document, title in zip(documents, titles, strict=True):
        roots, narrowed = tuple(Students(document.groups).roots), 0
        ids: dict[str, str] = {}
        repeats: Counter[str] = Counter()
        for key, rule in document.rules.items():
            own = rule if _meaning(rule) in everywhere else _confined(rule, document, roots, scopes)
            narrowed += own is not rule
            if own is None:
                continue
            twins, nth = earlier.setdefault(_meaning(own), []), repeats[_meaning(own)]
            repeats[_meaning(own)] += 1
            if nth == len(twins):
                twins.append(next(fresh) if key in rules else key)
                rules[twins[nth]] = replace(own, id=twins[nth])
            ids[key] = twins[nth]
        waivers += [replace(waiver, rule=ids[waiver.rule]) for waiver in document.waivers if waiver.rule in ids]
        if narrowed:
            notes.append(f"{counted(narrowed, 'general rule')} of {title}: now for its own people and lessons only.")
        if dropped := len(document.rules) - len(ids):
            notes.append(f"{counted(dropped, 'rule')} of {title} left out, for covering only other projects' lessons.")
    if everywhere and len(documents) > 1:
        notes.append(f"{counted(len(everywhere), 'rule')} in common, kept once.")
    return replace(merged, rules=rules, waivers=tuple(dict.fromkeys(waivers)))


def _meaning(rule: Rule) -> str:
    return repr(replace(rule, id="", comment="", origin={}))


def _confined(rule: Rule, document: Document, roots: tuple[str, ...], scopes: Scopes) -> Rule | None:
    """A rule about people counts all their lessons, whichever project those come from."""
    fields = fields_of(type(rule))
    changes: dict[str, People | Lessons] = {}
    for name in (field.name for field in fields if field.role == Role.PEOPLE):
        who, merged = getattr(rule, name), scopes.problem.document
        if who.all_teachers and len(document.teachers) < len(merged.teachers):
            who = changes[name] = replace(who, all_teachers=False, teachers=tuple(document.teachers))
        if who.all_groups and len(document.groups) < len(merged.groups):
            changes[name] = replace(who, all_groups=False, groups=roots)
    if not any(field.role == Role.PEOPLE for field in fields):
        for name in (field.name for field in fields if field.role == Role.LESSONS):
            scope = getattr(rule, name)
            chosen = scopes.lessons(scope)
            own = tuple(index for index in chosen if scopes.problem.lessons[index].id in document.lessons)
            if own == chosen:
                continue
            if not own:
                return None
            by_groups = replace(scope, groups=scope.groups or roots)
            by_ids = replace(scope, ids=tuple(scopes.problem.lessons[index].id for index in own))
            changes[name] = by_groups if scopes.lessons(by_groups) == own else by_ids
    return replace(rule, **changes) if changes else rule
