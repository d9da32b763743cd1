"""Cells that are words: ids, names, countries, currencies, ratings and flags."""

import re
import unicodedata
from contextlib import suppress
from functools import cache

import pycountry

from fairpremium.config.project import read_seed
from fairpremium.inputs.contract import Column, simplify
from fairpremium.inputs.values.month_names import MONTHS
from fairpremium.inputs.vendors import error_prefixes

# Stata's and SAS's.
LETTER_CODES = [f".{letter}" for letter in "abcdefghijklmnopqrstuvwxyz_"]
MISSING = (
    *(
        "",
        "n/a",
        "na",
        "n.a.",
        "n.a",
        "n.s.",
        "nan",
        "null",
        "none",
        "nm",
        "n.m.",
        ".",
        "..",
        "...",
        "-",
        "--",
        "–",
        "—",
    ),
    *("#n/a", "#div/0!", "#value!", "#ref!", "#name?", "#num!", "#null!"),
    *LETTER_CODES,
)
BOOLEANS = {
    **dict.fromkeys(["true", "t", "yes", "y", "1", "1.0"], "true"),
    **dict.fromkeys(["false", "f", "no", "n", "0", "0.0"], "false"),
}
# Names in common use, and the World Bank's, that ISO 3166 spells otherwise.
COUNTRY_NAMES = {
    "BN": "Brunei",
    "BS": "Bahamas, The",
    "CD": "Congo, Dem. Rep.|DR Congo|Democratic Republic of the Congo",
    "CG": "Congo, Rep.",
    "CI": "Ivory Coast",
    "CV": "Cape Verde",
    "EG": "Egypt, Arab Rep.",
    "GB": "UK|Britain|Great Britain",
    "GM": "Gambia, The",
    "HK": "Hong Kong SAR|Hong Kong SAR, China|Hong Kong, China|Hong Kong (China)",
    "IR": "Iran, Islamic Rep.",
    "KP": "Korea, Dem. People's Rep.",
    "KR": "Korea|Korea, Rep.|Korea, Rep. of|Republic of Korea|Korea (South)",
    "LA": "Lao PDR",
    "MK": "Macedonia",
    "MO": "Macau|Macao SAR, China",
    "NL": "The Netherlands|Holland",
    "PS": "Palestine|West Bank and Gaza",
    "RU": "Russia",
    "SZ": "Swaziland",
    "TR": "Turkey",
    "TW": "Taiwan, China|Taiwan (China)|Chinese Taipei",
    "AE": "UAE",
    "VE": "Venezuela, RB",
    "YE": "Yemen, Rep.",
}
INVISIBLE = re.compile("\x1b\\[[0-9;]*m|[\x00-\x08\x0e-\x1f\x7f\u200b\ufeff]")


def clean(text: str) -> str:
    """One spelling for text that looks the same. `="007"` is how exports protect an id from Excel."""
    text = " ".join(INVISIBLE.sub("", unicodedata.normalize("NFC", text)).split())
    return text[2:-1] if re.fullmatch(r'="[^"]*"', text) else text


def is_missing(text: str) -> bool:
    return text.lower() in MISSING or text.lower().startswith(error_prefixes())


def _country_key(name: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFKD", name.casefold()).replace("&", "and") if c.isalnum())


@cache
def _country_codes() -> dict[str, str]:
    fields = ("alpha_2", "alpha_3", "name", "common_name", "official_name")
    codes = {getattr(country, f, country.name): country.alpha_2 for country in pycountry.countries for f in fields}
    codes |= {name: code for code, names in COUNTRY_NAMES.items() for name in names.split("|")}
    return {_country_key(name): code for name, code in codes.items()}


@cache
def _ratings() -> frozenset[str]:
    return frozenset(row[scale].upper() for row in read_seed("rating_scale") for scale in ("moodys", "sp"))


def _rating(text: str) -> str:
    """Without the provisional, unsolicited and watch marks that vendors add."""
    rating = re.sub(r"^\(P\)|U$", "", re.split(r" ?[/*]| ", text.upper().replace("−", "-"))[0])
    if rating in ("NR", "WR", "WD", "UNRATED"):
        return "NR"
    rating = "D" if rating in ("SD", "RD") else rating
    if rating not in _ratings():
        raise ValueError("use a long-term rating such as Baa1 or BBB+")
    return rating


def _whole_number(text: str) -> str:
    with suppress(ValueError):
        number = float(text.replace(",", "."))
        if number.is_integer() and abs(number) < 1e9:
            return str(int(number))
    raise ValueError("write a whole number")


def read_label(column: Column, raw: str) -> str | None:
    """The cell's standard form, or None if it is missing. A ValueError says what was expected."""
    text = clean(raw)
    if column.kind == "id":
        return text or None
    # Before the rest, to which a lone sign is no value and -1 is 1.
    if exact := [choice for choice, synonyms in column.choices.items() if text.replace("−", "-") in synonyms]:
        return exact[0]
    if is_missing(text) and (column.kind, text.upper()) != ("country", "NA"):
        return None
    match column.kind:
        case "country":
            return _country_codes().get(_country_key(text), text)
        case "currency":
            # Vendors write GBp for pence, which upper-casing would turn into pounds.
            return {"GBp": "GBX", "pence": "GBX", "Pence": "GBX", "ZAr": "ZAC", "ILs": "ILA"}.get(text, text.upper())
        case "rating":
            return _rating(text)
        case "boolean":
            if text.lower() not in BOOLEANS:
                raise ValueError("write true or false")
            return BOOLEANS[text.lower()]
        case "choice":
            for choice, synonyms in column.choices.items():
                if simplify(text.removesuffix(".0")) in map(simplify, (choice, *synonyms)):
                    return choice
            raise ValueError(f"write one of {', '.join(column.choices)}")
        case "month" | "count":
            return _whole_number(str(MONTHS.get(text.lower(), text)) if column.kind == "month" else text)
    return text
