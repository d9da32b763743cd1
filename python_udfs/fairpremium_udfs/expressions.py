"""The variables of a formula, and a sample's filter. They are read as text and never run as code.

Python's parser gives the tree. Only columns, numbers, quoted labels, arithmetic and FUNCTIONS have a meaning here.
"""

import ast
import operator
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import reduce
from typing import Any

import numpy as np
import pandas as pd

from fairpremium_udfs.numerics.regression import UnsupportedError

LONGEST_TEXT = 1000
VARIABLE_SOURCES = "regression_panel, bank_figures, country_years or bank_groups"
ELEMENTWISE = {"log": np.log, "ln": np.log, "log1p": np.log1p, "exp": np.exp, "sqrt": np.sqrt, "abs": np.abs}
WINSOR_NAMES = ("winsor", "winsorize", "winsorise")
FUNCTIONS = "log, log1p, exp, sqrt, abs, lag, lead, diff, winsor, C and I"
ARITHMETIC = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
}
ORDERINGS = {ast.Lt: operator.lt, ast.LtE: operator.le, ast.Gt: operator.gt, ast.GtE: operator.ge}
QUOTED = r"""('[^']*'|"[^"]*")"""
# A spreadsheet or a word processor curls the quotes that are typed into it.
STRAIGHT_QUOTES = str.maketrans("\u2018\u2019\u201c\u201d", "''\"\"")
# How SQL, Stata and R write what Python writes otherwise.
SPELLINGS: list[tuple[str, Any]] = [
    (r"(?i)\b(and|or|not|in|between)\b", lambda word: word[0].lower()),
    (r"(\w+)\s+between\s+(-?[\d.]+)\s+and\s+(-?[\d.]+)", r"(\2 <= \1 <= \3)"),
    (r"<>", "!="),
    (r"(?<![<>=!])=(?!=)", "=="),
    (r"&&?", " and "),
    (r"\|\|?", " or "),
    (r"\s+", " "),
]


def refusal(reason: str) -> UnsupportedError:
    return UnsupportedError("bad_formula", reason)


def names_in(text: str | None) -> list[str]:
    """Every word that could be a variable."""
    return re.findall(r"\b[^\W\d]\w*", re.sub(QUOTED, " ", (text or "").translate(STRAIGHT_QUOTES)))


def refuse_long(text: str) -> None:
    if len(text) > LONGEST_TEXT:
        raise refusal(f"it is longer than {LONGEST_TEXT:,} characters")


def parsed(text: str) -> ast.expr:
    refuse_long(text)
    try:
        return ast.parse(text.strip(), mode="eval").body
    except (SyntaxError, ValueError, RecursionError, MemoryError) as error:
        raise refusal(f"cannot read {text.strip()}. Check its brackets, and put labels in quotes") from error


def parsed_filter(text: str) -> ast.expr:
    parts = re.split(QUOTED, text.translate(STRAIGHT_QUOTES))
    for pattern, spelling in SPELLINGS:
        parts[::2] = [re.sub(pattern, spelling, part) for part in parts[::2]]
    return parsed("".join(parts))


def is_label(values: pd.Series) -> bool:
    return values.dtype.kind not in "biuf"


@dataclass
class Evaluator:
    """Works on the whole panel, so that a lag can reach outside the sample. Winsorising looks at the sample alone."""

    panel: pd.DataFrame
    notes: list[str] = field(default_factory=list)
    in_sample: pd.Series | None = None

    def value(self, node: ast.expr) -> pd.Series:
        """Numbers, with NaN where one is unknown, or labels."""
        match node:
            case ast.Name(name):
                if name not in self.panel:
                    raise UnsupportedError("unknown_variable", f"no such variable in {VARIABLE_SOURCES}: {name}")
                column = self.panel[name]
                return column if is_label(column) else self._series(column.to_numpy(float, na_value=np.nan))
            case ast.Constant(int() | float() as number):
                return self._series(float(str(number)) if not isinstance(number, bool) else float(number))
            case ast.UnaryOp(ast.USub(), operand):
                return -self.number(operand)
            case ast.UnaryOp(ast.Not(), operand):
                return 1 - self.truth(operand)
            case ast.BinOp(left, sign, right) if type(sign) in ARITHMETIC:
                return ARITHMETIC[type(sign)](self.number(left), self.number(right))
            case ast.BoolOp(word, parts):
                return reduce(_both if isinstance(word, ast.And) else _either, map(self.truth, parts))
            case ast.Compare(first, signs, others):
                pairs = zip([first, *others], signs, others, strict=False)
                return reduce(_both, (self._compared(*pair) for pair in pairs))
            case ast.Call(ast.Name(name), [subject, *options], []):
                return self._called(name, subject, options)
        raise refusal(f"{ast.unparse(node)} is not allowed. Use columns, arithmetic and the functions {FUNCTIONS}")

    def number(self, node: ast.expr) -> pd.Series:
        if is_label(values := self.value(node)):
            raise refusal(f"{ast.unparse(node)} holds labels, but a number is needed there")
        return values.where(np.isfinite(values))

    def truth(self, node: ast.expr) -> pd.Series:
        if not (values := self.number(node)).dropna().isin([0, 1]).all():
            raise refusal(f"{ast.unparse(node)} is not true or false. Compare it with something")
        return values

    def _series(self, values: Any) -> pd.Series:
        return pd.Series(values, self.panel.index, dtype=float)

    def _compared(self, left: ast.expr, sign: ast.cmpop, right: ast.expr) -> pd.Series:
        if type(sign) in ORDERINGS:
            one, other = self.number(left), self.number(right)
            return self._series(ORDERINGS[type(sign)](one, other)).where(one.notna() & other.notna())
        if not isinstance(sign, ast.Eq | ast.NotEq | ast.In | ast.NotIn):
            raise refusal("compare with ==, !=, <, <=, >, >=, in or not in")
        values = self.value(left)
        wanted = right.elts if isinstance(right, ast.Tuple | ast.List) else [right]
        matches = [
            self._has_label(left, values, each) if is_label(values) else values == self.number(each) for each in wanted
        ]
        is_among = reduce(operator.or_, matches, self._series(0) == 1)
        return self._series(is_among == isinstance(sign, ast.Eq | ast.In)).where(values.notna())

    def _has_label(self, column: ast.expr, values: pd.Series, label: ast.expr) -> pd.Series:
        if not isinstance(label, ast.Constant):
            raise refusal(f"put {ast.unparse(label)} in quotes, as it is a label of {ast.unparse(column)}")
        matches = values.isin([each for each in values.dropna().unique() if same_label(each, label.value)])
        if not matches.any():
            self.notes.append(f"no bank-year has the {ast.unparse(column)} {label.value!r}")
        return matches

    def _called(self, name: str, subject: ast.expr, options: list[ast.expr]) -> pd.Series:
        if name in ELEMENTWISE and not options:
            with np.errstate(all="ignore"):
                return self._series(ELEMENTWISE[name](self.number(subject)))
        if name == "I" and not options:
            return self.number(subject)
        if name in ("lag", "lead", "diff"):
            years = _option(name, options, 1, lambda n: n in range(1, 100), "a whole number of years")
            values = self.number(subject) if name == "diff" else self.value(subject)
            moved = self._years_before(values, -years if name == "lead" else years)
            return values - moved if name == "diff" else moved
        if name in WINSOR_NAMES:
            share = _option(
                name, options, 0.01, lambda share: 0 < share < 0.5, "the share cut from each tail, such as 0.01"
            )
            values = self.number(subject)
            seen = values if self.in_sample is None else values[self.in_sample]
            return values.clip(seen.quantile(share), seen.quantile(1 - share))
        raise refusal(f"{name}() with these arguments is not one of the functions {FUNCTIONS}")

    def _years_before(self, values: pd.Series, years: float) -> pd.Series:
        """By the calendar, so that a missing year gives no lag and not an older one."""
        banks, fiscal_years = self.panel["bank_id"], self.panel["fiscal_year"]
        known = values.set_axis(pd.MultiIndex.from_arrays([banks, fiscal_years]))
        return known.reindex(pd.MultiIndex.from_arrays([banks, fiscal_years - int(years)])).set_axis(values.index)


def same_label(one: object, other: object) -> bool:
    return one == other or str(one).casefold() == str(other).casefold()


def _option(name: str, options: list[ast.expr], default: float, is_valid: Callable[[float], bool], kind: str) -> float:
    match options:
        case []:
            return default
        case [ast.Constant(int() | float() as number)] if is_valid(number):
            return number
    raise refusal(f"the second argument of {name}() must be {kind}")


def _both(one: pd.Series, other: pd.Series) -> pd.Series:
    """As in SQL, false and unknown is false."""
    return (one * other).mask((one == 0) | (other == 0), 0.0)


def _either(one: pd.Series, other: pd.Series) -> pd.Series:
    return 1 - _both(1 - one, 1 - other)
