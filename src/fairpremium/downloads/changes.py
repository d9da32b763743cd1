"""How a file that was fetched again differs from the one held, in words."""

from collections import Counter

from fairpremium.records import Record

NAMED = 5


def _some(names: list[str]) -> str:
    return ", ".join(names[:NAMED]) + (", ..." if len(names) > NAMED else "")


def changes(held: list[Record], fetched: list[Record], key: tuple[str, ...]) -> str:
    """Empty if there are none. Rows are named by the first part of the key."""
    old, new = ({tuple(row.get(part) for part in key): row for row in rows} for rows in (held, fetched))
    amended = {
        row: fields
        for row in new
        if row in old and (fields := [name for name, value in new[row].items() if old[row].get(name, value) != value])
    }
    groups = {
        "added": [row for row in new if row not in old],
        "withdrawn": [row for row in old if row not in new],
        "amended": list(amended),
    }
    parts = [
        f"{len(rows):,} {what} ({key[0]} {_some([str(row[0]) for row in rows])})"
        for what, rows in groups.items()
        if rows
    ]
    if amended:
        counts = Counter(name for fields in amended.values() for name in fields)
        parts[-1] += f" in {_some([name for name, _ in counts.most_common()])}"
    if held and (new_fields := [name for name in fetched[0] if name not in held[0]]):
        parts.append(f"new fields {_some(new_fields)}")
    return "; ".join(parts)
