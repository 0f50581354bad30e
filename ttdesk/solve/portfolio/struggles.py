"""What the kernels fought with most."""

from collections import Counter

from ttdesk.solve.kernel.searcher import Searcher


def struggles(searchers: list[Searcher]) -> tuple[dict[str, float], dict[str, float]]:
    """By lesson id and by rule id; 1 is the hardest."""
    lessons: Counter[str] = Counter()
    rules: Counter[str] = Counter()
    for searcher in searchers:
        blueprint, machine = searcher.blueprint, searcher.machine
        ids = [lesson.id for lesson in blueprint.problem.lessons]
        for unit in blueprint.kernel.movable:
            if rounds := machine.get(unit, "struggle"):
                lessons.update({ids[lesson.index]: rounds for lesson in unit.lessons})
        for constraint in blueprint.constraints.all:
            if not constraint.level and (rounds := machine.get(constraint, "struggle")):
                rules[blueprint.constraints.rule_ids[id(constraint)]] += rounds
                share = max(1, rounds // len(constraint.lessons))
                lessons.update({ids[lesson.index]: share for lesson in constraint.lessons})
    return _scaled(lessons), _scaled(rules)


def _scaled(counts: Counter[str]) -> dict[str, float]:
    most = max(counts.values(), default=1)
    return {key: count / most for key, count in counts.most_common()}
