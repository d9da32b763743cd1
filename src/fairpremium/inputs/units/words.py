"""Reads a unit, a currency or a percent sign from a heading, a title or a row of units."""

import re
import unicodedata
from dataclasses import dataclass, fields, replace
from functools import cache, lru_cache

import pycountry

from fairpremium.inputs.vendors import currency_codes

_SIZE_WORDS = {
    1e0: "units",
    1e3: "k th thou thousand thousands tsd 000 000s 千 천",
    1e4: "万 萬",
    1e5: "lakh lakhs",
    1e6: "m mm mn mil mio mln mill million millions millionen 百万 百萬 백만",
    1e7: "crore crores",
    1e8: "亿 億 억",
    1e9: "b bn bil bln mrd billion billions 十亿 十億",
    1e12: "tn trn trillion trillions 兆",
}
SIZES = {word: size for size, words in _SIZE_WORDS.items() for word in words.split()}
SIZE_NAMES = {1e3: "thousand", 1e4: "ten thousand", 1e5: "lakh", 1e6: "million", 1e7: "crore"}
SIZE_NAMES |= {1e8: "hundred million", 1e9: "billion", 1e12: "trillion"}
PERCENTS = {"%": 1.0, "pct": 1.0, "percent": 1.0, "bp": 0.01, "bps": 0.01}
# A bare $, ¥ or 元 belongs to several currencies, and so names none.
SIGNS = {"€": "EUR", "£": "GBP", "₩": "KRW", "₹": "INR", "US$": "USD", "NT$": "TWD", "HK$": "HKD", "R$": "BRL"}
SIGNS |= {"RMB": "CNY", "円": "JPY", "usd": "USD", "eur": "EUR", "euro": "EUR", "euros": "EUR", "gbp": "GBP"}
CENT = 0.01
SUBUNITS = {"GBX": "GBP", "ZAC": "ZAR", "ILA": "ILS"}
PENCE = SUBUNITS | {
    "GBp": "GBP",
    "GBx": "GBP",
    "pence": "GBP",
    "Pence": "GBP",
    "ZAc": "ZAR",
    "ZAr": "ZAR",
    "ILs": "ILS",
}
# Beside any other figure, p marks it as provisional.
PRICE_SUBUNITS = PENCE | {"p": "GBP"}
FILLERS = {"in", "of", "$", "¥", "元", "원", "dollars", "lcu", "all", "amounts", "figures", "values", "are", "unit"}
TOKEN = re.compile(
    r"[A-Za-z]{0,2}\$|[%€£¥₩₹]|[百十]?[万萬亿億]|백만|[千兆천억元円원]|[^\W_]+?(?=[\W_万萬亿億千百元円]|$)"
)
BRACKET = re.compile(r"(.+?)\s*[(\[]([^()\[\]]*)[)\]]\s*", re.DOTALL)
LONGEST_TEXT = 300


@dataclass(frozen=True)
class Unit:
    size: float | None = None
    """Whole units of money, or shares, in one of the file's."""
    currency: str | None = None
    percent: float | None = None
    """Percentage points in one of the file's units."""

    def __bool__(self) -> bool:
        return self != Unit()

    def __or__(self, other: "Unit") -> "Unit":
        """This unit, with what it leaves unsaid taken from the other."""
        unsaid = [part.name for part in fields(self) if getattr(self, part.name) is None]
        return replace(self, **{name: getattr(other, name) for name in unsaid})

    def __str__(self) -> str:
        if self.percent:
            return "percent" if self.percent == 1 else "basis points"
        size = SIZE_NAMES.get(self.size, f"× {self.size:g}") if self.size and self.size != 1 else None
        return " ".join(filter(None, [self.currency, size])) or "whole units"


@cache
def _iso_codes() -> frozenset[str]:
    return frozenset(currency.alpha_3 for currency in pycountry.currencies) - {"ALL", "TOP"}


def _currency(token: str) -> str | None:
    return token if token in _iso_codes() else SIGNS.get(token) or SIGNS.get(token.lower())


def _token_unit(token: str) -> Unit | None:
    """None for a word that says nothing of units."""
    word = token.lower()
    if token in PENCE:
        return Unit(CENT, PENCE[token])
    if word in SIZES or word in PERCENTS or _currency(token):
        return Unit(SIZES.get(word), _currency(token), PERCENTS.get(word))
    # TEUR, kUSD, MSEK, EURm, USD000
    for size, code in ((word[:-3], token[-3:]), (word[3:], token[:3])):
        if (size in SIZES or size == "t") and _currency(code):
            return Unit(SIZES.get(size, 1e3), _currency(code))
    return Unit() if word in FILLERS else None


def _tokens(text: str) -> list[re.Match[str]]:
    return list(TOKEN.finditer(text))


def _normal(text: str) -> str:
    text = unicodedata.normalize("NFKC", text[:LONGEST_TEXT])
    return re.sub(r"(?i)ten[- ]thousands?", "万", re.sub(r"(?i)basis points?", "bp", text))


def unit_among(text: str) -> Unit:
    """Whatever unit words the text holds, as in `current US$` or `% of loans`."""
    unit = Unit()
    for token in _tokens(_normal(text)):
        unit |= _token_unit(token[0]) or Unit()
    return unit


def named_unit(text: str) -> Unit:
    """Of the setting money_unit, where a currency alone means its whole units."""
    unit = unit_among(text)
    return unit | Unit(1.0) if unit.currency and len(_tokens(_normal(text))) == 1 else unit


@lru_cache(maxsize=10_000)
def only_unit(text: str) -> Unit:
    """The unit of a cell that states nothing else."""
    if len(text) > 1 and text in currency_codes():
        return Unit(currency=currency_codes()[text])
    is_plain = all(_token_unit(token[0]) is not None for token in _tokens(_normal(text)))
    return unit_among(text) if is_plain and not re.fullmatch(r"[\d.,\s]*|\w", text, re.ASCII) else Unit()


def unit_of_title(text: str) -> Unit:
    """A title states the unit of a sheet's money in brackets, after `in` or a colon, or alone."""
    phrases = [*re.findall(r"[(\[]([^()\[\]]*)[)\]]", text[:LONGEST_TEXT]), *re.split(r"(?i)\bin\b|[,:：;]", text)[-1:]]
    units = [unit for phrase in phrases if (unit := only_unit(phrase.strip())) and not unit.percent]
    return units[0] if units else Unit()


@lru_cache(maxsize=50_000)
def split_unit(heading: str, is_price: bool = False) -> tuple[str, Unit]:
    """`Total assets (EUR m)` and `Total assets, EUR m` are both `Total assets` in millions of euros."""
    text = _normal(heading)
    if bracketed := BRACKET.fullmatch(text):
        subunit = PRICE_SUBUNITS.get(bracketed[2]) if is_price else None
        return bracketed[1], Unit(CENT, subunit) if subunit else unit_among(bracketed[2])
    tokens = _tokens(text)
    start = len(tokens)
    while start > 1 and _token_unit(tokens[start - 1][0]) is not None:
        start -= 1
    unit = unit_among(text[tokens[start].start() :]) if start < len(tokens) else Unit()
    return (text[: tokens[start].start()], unit) if unit else (heading, unit)
