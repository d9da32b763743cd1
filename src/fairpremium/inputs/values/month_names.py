"""The months' names in many languages, from the Unicode locale data that Babel carries."""

import json
import unicodedata

import babel

from fairpremium.caching import cache_path, cached_text

# The first that has a name decides it. Croatian is left out, as its months are the Czech and Polish ones shifted.
LANGUAGES = "en es pt fr de de_AT it ru uk nl pl cs tr id ms sv da nb th el ro hu"
Names = dict[str, int]


def folded(name: str) -> str:
    return unicodedata.normalize("NFKC", name).lower().replace(".", "")


def _gather() -> str:
    from babel.dates import get_month_names

    names: dict[str, Names] = {"wide": {}, "abbreviated": {}}
    for language in LANGUAGES.split():
        for width, found in names.items():
            for context in ("format", "stand-alone"):
                for number, name in get_month_names(width, context, language).items():  # type: ignore[arg-type]
                    found.setdefault(folded(name), number)
    english = {
        name.lower()[:n]: number for number, name in get_month_names("wide", locale="en").items() for n in (3, 4)
    }
    # Spreadsheets cut a name to three letters, where that leaves one month.
    cut = {(name[:3], number) for name, number in names["wide"].items() if name[:3].isalpha()}
    short = {name: number for name, number in sorted(cut) if sum(other == name for other, _ in cut) == 1}
    return json.dumps([names["wide"] | english, short | names["abbreviated"] | names["wide"] | english])


# In a title, other languages' short names are too often words, such as `set`, `out` and `ago`.
IN_TITLES: Names
MONTHS: Names
IN_TITLES, MONTHS = json.loads(cached_text(cache_path("months.json", babel.__version__, LANGUAGES), _gather))
