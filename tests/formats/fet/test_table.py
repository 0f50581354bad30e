"""FET saves what it has read, so a constraint that comes back unchanged was spelled as FET spells it."""

from msgspec.structs import replace

from tests.formats.fet.running import generate
from tests.formats.fet.tiny import at, fet_file
from tests.real_data import needs_fet
from ttdesk.formats.fet import fields, read_fet, write_fet
from ttdesk.formats.fet.table import ROWS
from ttdesk.model.rule import Lessons, People

CHOSEN = {"teachers": ("T",), "groups": ("G",), "subjects": ("S",), "tags": ("p",), "length": 1, "number_in_course": 1}


def sample(field):
    match field:
        case fields.Person():
            return People(groups=("G",)) if field.tag == "Students" else People(teachers=("T",))
        case fields.Activities():
            return Lessons(("1", "2", "3")[: len(field.tags) or 3])
        case fields.Filter():
            return Lessons(tags=("q",)) if field.name == "before" else Lessons(**{it: CHOSEN[it] for it in field.tags})
        case fields.Rooms():
            return ("a", "b") if field.several else ("a",)
        case fields.Times():
            return ((0, 1), (2, 3))
        case fields.Interval():
            return (1, 4)
        case fields.Switch():
            return not field.default if field.only is None else field.only
    return 2


@needs_fet
def test_fet_reads_every_row_as_it_is_written(tmp_path):
    rows = {tag: row for tag, row in ROWS.items() if row.written}
    rules = [
        row.kind(**{field.name: sample(field) for field in row.fields}, **row.fixed, enabled=False, comment=tag)
        for tag, row in rows.items()
    ]
    document = read_fet(fet_file(tmp_path, [at(), at(), at()])).document.with_rules(rules)
    assert write_fet(document, tmp_path / "all.fet") == []
    text = (tmp_path / "all.fet").read_text(encoding="utf-8")
    assert [tag for tag in rows if f"<{tag}>" not in text] == []
    back = read_fet(generate(tmp_path / "all.fet", tmp_path)).document.rules.values()
    saved = [replace(rule, id="") for rule in back]
    assert [rule.comment for rule in rules if rule not in saved] == []
