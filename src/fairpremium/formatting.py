"""Numbers and codes as a reader wants them."""

METHOD_NAMES = {
    "duan": "Duan",
    "ronn_verma": "Ronn-Verma",
    "marcus_shaked": "Marcus-Shaked",
    "book_merton": "Book Merton",
}
NOTHING = "–"


def bps(value: float | None) -> str:
    if value is None:
        return NOTHING
    if 0 < value < 0.005:
        return "<0.01"
    return f"{value:,.{0 if abs(value) >= 100 or value == 0 else 1 if abs(value) >= 10 else 2}f}"


def percent(share: float | None, decimals: int = 1) -> str:
    """Never rounds to all or nothing."""
    if share is None:
        return NOTHING
    least = 10.0**-decimals
    if 0 < 100 * share < least / 2:
        return f"<{least:g}%"
    return f">{100 - least:g}%" if 100 - least / 2 < 100 * share <= 100 else f"{100 * share:.{decimals}f}%"


def amount(value: float | None) -> str:
    if value is None:
        return NOTHING
    return "<0.01" if 0 < value < 0.005 else f"{value:,.{0 if abs(value) >= 100 else 2}f}"


def words(code: str | None) -> str:
    return METHOD_NAMES.get(code or "") or (code or "").replace("_", " ").replace(",", ", ")


def counted(number: int, noun: str, plural: str | None = None) -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"
