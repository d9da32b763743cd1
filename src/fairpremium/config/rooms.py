"""The rooms of the dbt project: what each answers and stands on, and which a run builds."""

from fairpremium.config.project import read_yaml

EVERY_ROOM = "all"
# The checks of the input and the record of the run.
ALWAYS_BUILT = "quality"
# It belongs to premiums, but a table of members is of little use without their names.
BANK_LIST = "dim_banks"


def foundations() -> dict[str, list[str]]:
    """By room, from the bottom up, the rooms that it stands on directly."""
    return read_yaml("dbt_project.yml")["vars"]["fairpremium_rooms"]


def questions() -> dict[str, str]:
    return {group["name"]: group["description"] for group in read_yaml("models/_rooms.yml")["groups"]}


def is_whole_run(rooms: list[str]) -> bool:
    return rooms == list(foundations())


def rooms_to_build(only: str) -> list[str]:
    """Those that the setting `only` names, and all that they stand on."""
    wanted = set(foundations()) if EVERY_ROOM in only.split(",") else {*only.split(","), ALWAYS_BUILT}
    for room, below in reversed(foundations().items()):
        wanted |= set(below if room in wanted else ())
    return [room for room in foundations() if room in wanted]


def marts_beside(rooms: list[str]) -> list[str]:
    """Those of other rooms that come with these."""
    return [BANK_LIST] if "members" in rooms else []
