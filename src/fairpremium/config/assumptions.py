"""The dbt vars: their defaults, the papers' presets, and checking what a user sets."""

import re
import reprlib
from collections.abc import Iterable, Mapping, Sequence
from difflib import get_close_matches
from math import exp
from typing import Any

from fairpremium.config.project import read_yaml
from fairpremium.errors import InputError

Value = float | int | str

FLAGS = dict.fromkeys(["true", "yes", "on", "1"], True) | dict.fromkeys(["false", "no", "off", "0"], False)
_YEARLY: dict[str, Value] = {
    "horizon": 1.0,
    "volatility_window_months": 12,
    "standard_errors": "normal",
    "correct_prices": False,
}
PRESETS: dict[str, dict[str, Value]] = {
    "laeven": {
        **_YEARLY,
        "forbearance": 1.0,
        "debt_basis": "liabilities",
        "trading_days": "actual",
        "exclude_intervention_days": True,
    },
    "kaplan": {**_YEARLY, "forbearance": 1.0, "debt_basis": "deposits"},
    "onour": {**_YEARLY, "book_assets": "loans_and_cash"},
    "oda": {**_YEARLY, "forbearance": 0.97, "debt_basis": "liabilities"},
    "ho": {**_YEARLY, "forbearance": 1.0, "debt_basis": "liabilities"},
}


def rules() -> dict[str, dict[str, Any]]:
    return read_yaml("dbt_project.yml")["vars"]["assumption_rules"]


def defaults() -> dict[str, Value]:
    return {name: read_yaml("dbt_project.yml")["vars"][name] for name in rules()}


def allowed(name: str) -> str:
    rule = rules()[name]
    if rule.get("periods"):
        return "none, or ranges of fiscal years such as 2003-2006 2008-2009"
    if "trigger" in rule:
        return "none, or comparisons of a column, or one over another, with a number, such as tier1_ratio < 6%"
    kinds = ["true or false"] if "flag" in rule else []
    if "choices" in rule:
        kinds.append(f"{'any' if rule.get('several') else 'one'} of {', '.join(rule['choices'])}")
    if "min" in rule:
        kinds.append(f"a {'whole ' if rule.get('whole') else ''}number from {rule['min']} to {rule['max']}")
    return ", or ".join(kinds)


def _periods(value: object) -> str | None:
    """As the macro `assumption` reads them. None if one of them is no range of years."""
    typed = " ".join(map(str, value)) if isinstance(value, list) else str(value or "")
    periods = [
        word for word in re.sub(r"\s*([-\u2013])\s*", r"\1", typed.lower()).replace(",", " ").split() if word != "none"
    ]
    for period in periods:
        found = re.fullmatch(r"([12][0-9]{3})(?:[-\u2013](?:([0-9]{4})|[0-9]{2}))?", period)
        if not found or found[1] > (found[2] or found[1]):
            return None
    return " ".join(dict.fromkeys(periods)) or "none"


def _checked(name: str, value: object, origin: str) -> Value:
    if name not in rules():
        near = get_close_matches(name, rules(), n=1)
        hint = f"Did you mean {near[0]}?" if near else f"The assumptions are: {', '.join(rules())}."
        raise InputError(f"{origin}: there is no assumption {name!r}. {hint}")
    rule = rules()[name]
    # YAML reads a bare `off` as false.
    text = "off" if value is False else str(value).strip().lower()
    if "flag" in rule and text in FLAGS:
        return FLAGS[text]
    if rule.get("periods") and (periods := _periods(value)):
        return periods
    if "trigger" in rule:
        typed = ",".join(map(str, value)) if isinstance(value, list) else str(value or "")
        triggers = [part for part in re.split("[,;]", "".join(typed.lower().split())) if part not in ("", "none")]
        if all(re.fullmatch(rule["trigger"], trigger) for trigger in triggers):
            return ",".join(dict.fromkeys(triggers)) or "none"
    if rule.get("several"):
        words = [str(word).strip().lower() for word in (value if isinstance(value, list) else text.split(","))]
        if set(filter(None, words)) <= set(rule["choices"]):
            return ",".join(sorted(set(filter(None, words)))) or rule["choices"][0]
    if text in rule.get("choices", ()):
        return text
    try:
        number = float(text)
    except ValueError:
        number = float("nan")
    if "min" in rule and rule["min"] <= number <= rule["max"] and (number.is_integer() or not rule.get("whole")):
        return int(number) if rule.get("whole") else number
    raise InputError(f"{origin}: {name} is {reprlib.repr(value)}, but must be {allowed(name)}.")


def resolve(
    from_file: Mapping[str, object], preset: str | None, pairs: Iterable[str], only: Sequence[str] = ()
) -> dict[str, Value]:
    """Defaults, overridden by the settings file, then by a preset, then by `--set` and `--only`."""
    values = defaults() | {name: _checked(name, value, "fairpremium.yml") for name, value in from_file.items()}
    if preset is not None:
        if preset not in PRESETS:
            raise InputError(f"--preset: there is no preset {preset!r}. Choose one of {', '.join(PRESETS)}.")
        values |= PRESETS[preset]
    for pair in pairs:
        name, equals, value = pair.partition("=")
        if not equals:
            raise InputError(f"--set {pair}: write it as name=value, such as --set horizon=2.")
        values[name.strip()] = _checked(name.strip(), value, "--set")
    if only:
        values["only"] = _checked("only", ",".join(map(str, only)), "--only")
    if float(values["watch_bps"]) >= float(values["alarm_bps"]):
        raise InputError("watch_bps must be below alarm_bps. Set both.")
    if int(values["debt_years"]) >= int(values["loan_years"]):
        raise InputError("debt_years must be below loan_years. Set both.")
    if float(values["loan_to_value"]) * exp(float(values["collateral_depreciation"]) * int(values["loan_years"])) >= 1:
        raise InputError("loan_to_value is more than the depreciated collateral could ever repay. Lower it.")
    return values


def changed(values: Mapping[str, Value]) -> dict[str, Value]:
    return {name: value for name, value in values.items() if value != defaults()[name]}
