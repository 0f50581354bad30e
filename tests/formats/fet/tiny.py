"""Tiny FET files: 3 days of 6 hours, teachers T and U, a year Y with groups G and H, and a few rooms."""


def xml(**children):
    """A list repeats its tag."""
    values = ((tag, it) for tag, value in children.items() for it in (value if isinstance(value, list) else [value]))
    return "".join(f"<{tag}>{value}</{tag}>\n" for tag, value in values)


def constraint(tag, weight=100, **children):
    return xml(**{f"Constraint{tag}": xml(Weight_Percentage=weight, **children)})


def times(*pairs):
    return [xml(Day=f"d{day}", Hour=f"h{hour}") for day, hour in pairs]


def breaks(*pairs):
    return constraint("BreakTimes", Number_of_Break_Times=len(pairs), Break_Time=times(*pairs))


def closed(tag, *pairs, **who):
    return constraint(tag, **who, Number_of_Not_Available_Times=len(pairs), Not_Available_Time=times(*pairs))


def time_lock(key, day, hour, permanent="false"):
    when = {"Preferred_Day": f"d{day}", "Preferred_Hour": f"h{hour}"}
    return constraint("ActivityPreferredStartingTime", Activity_Id=key, **when, Permanently_Locked=permanent)


def at(day=None, hour=None, room=None, length=1, real=(), **children):
    """An activity, and where it is locked."""
    return day, hour, room, real, {"Teacher": "T", "Subject": "S", "Students": "Y", "Duration": length} | children


def _named(*names):
    return [xml(Name=name) for name in names]


def fet_text(activities, time=(), space=(), mode="Official"):
    time, space, listed = [*time], [*space], []
    for key, (day, hour, room, real, children) in enumerate(activities, 1):
        listed.append(xml(**children, Total_Duration=children["Duration"], Id=key, Activity_Group_Id=0))
        if day is not None:
            time.append(time_lock(key, day, hour))
        if room:
            parts = {"Number_of_Real_Rooms": len(real), "Real_Room": list(real)} if real else {}
            space.append(
                constraint("ActivityPreferredRoom", Activity_Id=key, Room=room, **parts, Permanently_Locked="false")
            )
    real_rooms = (("a", "A", 100), ("a2", "A", 100), ("b", "B", 100), ("shed", "", 100), ("tiny", "A", 1))
    rooms = [xml(Name=name, Building=building, Capacity=seats, Virtual="false") for name, building, seats in real_rooms]
    sets = [xml(Number_of_Real_Rooms=len(names), Real_Room=names) for names in (["a"], ["a2", "tiny"])]
    virtual = {"Virtual": "true", "Number_of_Sets_of_Real_Rooms": 2, "Set_of_Real_Rooms": sets}
    rooms.append(xml(Name="v", Building="B", Capacity=100, **virtual))
    shared = xml(Name="both", Number_of_Students=2)
    groups = [xml(Name=name, Number_of_Students=10, Subgroup=[xml(Name=f"{name}1"), shared]) for name in "GH"]
    body = xml(
        Mode=mode,
        Days_List=xml(Number_of_Days=3, Day=_named("d0", "d1", "d2")),
        Hours_List=xml(Number_of_Hours=6, Hour=_named(*(f"h{hour}" for hour in range(6)))),
        Subjects_List=xml(Subject=_named("S")),
        Activity_Tags_List=xml(Activity_Tag=_named("p", "q")),
        Teachers_List=xml(Teacher=_named("T", "U")),
        Students_List=xml(Year=xml(Name="Y", Number_of_Students=20, Group=groups)),
        Activities_List=xml(Activity=listed),
        Buildings_List=xml(Building=_named("A", "B")),
        Rooms_List=xml(Room=rooms),
        Time_Constraints_List=constraint("BasicCompulsoryTime") + "".join(time),
        Space_Constraints_List=constraint("BasicCompulsorySpace") + "".join(space),
    )
    return f'<?xml version="1.0" encoding="UTF-8"?>\n<fet version="6.8.5">\n{body}</fet>\n'


def fet_file(folder, *arguments, **options):
    path = folder / "tiny.fet"
    path.write_text(fet_text(*arguments, **options), encoding="utf-8")
    return path
