"""Numbers and codes as a reader wants them."""

from dataclasses import dataclass
from decimal import Decimal

METHOD_NAMES = {
    "duan": "Duan",
    "ronn_verma": "Ronn-Verma",
    "marcus_shaked": "Marcus-Shaked",
    "book_merton": "Book Merton",
}
NAMES = METHOD_NAMES | {
    "loan_book": "Loan book",
    "calibrated": "Ronn-Verma, calibrated to these spreads",
    "accounts": "Accounts",
    "real_time": "Accounts, fitted in real time",
    "in_use": "Accounts, the coefficients in use",
    "equity_to_assets": "Equity over assets",
    "net_problem_assets": "Problem assets less equity and allowance",
    "failure_risk": "weak accounts",
    "run_risk": "a bank run could break it",
    "above_alarm_band": "premium above the alarm band",
    "above_watch_band": "premium above the watch band",
    "loan_book_above_alarm": "loan-book premium above the alarm band",
    "sharp_rise": "sharp rise in premium",
    "equity_near_zero": "almost no equity left",
    "not_trading": "its shares have stopped trading",
    "no_longer_priced": "can no longer be priced",
    "no_equity": "no equity left",
    "incomplete": "incomplete return",
    "late": "late return",
    "not_shown": "no clear difference",
    "cannot_compare": "cannot be compared",
    "unscored": "could not be scored",
    "scorecard": "The scorecard in force",
    "hold_target": "Hold the target",
    "reach_target": "Touch the target, on today's accounts",
    "cover_worst_year": "Cover the riskiest past year",
    "official_rate": "The official rate",
    "fair_rate": "Today's fair rate",
    "no_premium": "No premium",
    "is_widely20": "no holder above 20%",
    "debt_path": "the debt's path",
    "correct_prices": "the correction of prices",
    "exclude_intervention_days": "intervention days",
    "return_days": "daily or weekly returns",
    "is_widely5": "no holder above 5%",
    "is_group_affiliated": "part of a business group",
    "is_explicit": "explicit scheme",
    "log_loans": "size (log loans)",
    "log_loans_usd": "size (log loans in dollars)",
    "log_gdp_per_capita": "log GDP per head",
    **{
        f"is_{code}_{band}": f"{owner} holds {stake}"
        for code, owner in (
            ("state", "state"),
            ("family", "family"),
            ("company", "company"),
            ("financial", "financial firm"),
        )
        for band, stake in ((20, "20% to 50%"), (50, "over 50%"))
    },
}
NOTHING = "–"
# With no known unit, an amount might be in billions.
UNKNOWN_UNIT_DIGITS = 7
LARGE_AMOUNTS = ((1e12, " trillion"), (1e9, " billion"), (1e6, " million"))


def bps(value: float | None) -> str:
    if value is None:
        return NOTHING
    if 0 < value < 0.005:
        return "under 0.005"
    return f"{value:,.{0 if abs(value) >= 100 or value == 0 else 1 if abs(value) >= 10 else 2}f}"


def printable(text: str) -> str:
    """Control characters are no part of a name, so each becomes a space."""
    return "".join(letter if letter.isprintable() else " " for letter in text)


def in_bps(value: float) -> str:
    return f"{bps(value)} bp"


def percent(share: float | None, decimals: int = 1) -> str:
    """Never rounds to all or nothing."""
    if share is None:
        return NOTHING
    least = 10.0**-decimals
    if 0 < 100 * share < least / 2:
        return f"under {least:g}%"
    return f"over {100 - least:g}%" if 100 - least / 2 < 100 * share < 100 else f"{100 * share:.{decimals}f}%"


def chance(probability: float | None) -> str:
    """A simulation that never saw something does not show that it cannot happen."""
    if probability is None:
        return NOTHING
    return percent(min(max(probability, 1e-9), 1 - 1e-9), 0 if 0.095 <= probability <= 0.99 else 1)


def multiple(ratio: float) -> str:
    return "over 1,000" if ratio > 1000 else f"{ratio:.{2 if ratio < 10 else 0}f}"


def amount(value: float | None) -> str:
    if value is None:
        return NOTHING
    return (
        f"{value:,.0f}" if abs(value) >= 100 or value == 0 else f"{value:.3g}" if abs(value) >= 1e-3 else "under 0.001"
    )


def figure(value: float | None, digits: int = 7) -> str:
    """With up to so many decimals, of which no more than a double holds."""
    if value is None:
        return NOTHING
    text = f"{Decimal(f'{round(value, digits) + 0.0:.15g}'):,f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def factor(value: float | None) -> str:
    """With digits enough to redo a bill of billions to the cent."""
    return figure(value, 15)


@dataclass(frozen=True)
class Money:
    """Writes amounts with their unit: `USD 71 billion` if its size is known, else with the name it was given."""

    currency: str | None
    size: float | None
    name: str | None
    digits: int = 2
    """Of the currency's smallest unit."""

    def __call__(self, value: float | None) -> str:
        if value is None:
            return NOTHING
        if not self.size:
            return f"{amount(value)} {self.name}" if self.name else amount(value)
        whole = abs(value * self.size)
        divisor, suffix = next((large for large in LARGE_AMOUNTS if whole >= large[0]), (1, ""))
        number = f"{whole:.{self.digits}f}" if 0 < whole < 100 else amount(whole / divisor)
        return f"{self.currency or ''} {'-' if value < 0 else ''}{number}{suffix}".strip()

    def roughly(self, value: float | None) -> str:
        """For an estimate, which bears two significant digits at most."""
        if value is None or self.size:
            return self(value and float(f"{value * (self.size or 1):.2g}") / (self.size or 1))
        rounded = float(f"{value:.2g}")
        divisor, suffix = next((large for large in LARGE_AMOUNTS if abs(rounded) >= large[0]), (1, ""))
        return f"{amount(rounded / divisor)}{suffix} {self.name or ''}".strip()

    def rounded(self, value: float) -> float:
        """To what `exactly` shows."""
        return round(value * self.size, self.digits) / self.size if self.size else round(value, UNKNOWN_UNIT_DIGITS)

    def exactly(self, value: float | None) -> str:
        """In whole currency to its smallest unit, where the unit is known."""
        if value is None or not self.size:
            return f"{figure(value, UNKNOWN_UNIT_DIGITS)} {self.name or ''}".strip()
        return f"{self.currency or ''} {round(value * self.size, self.digits) + 0.0:,.{self.digits}f}".strip()


def base_name(insured_basis: str | None) -> str:
    """What rates and ratios are measured on. Liabilities that stand in are not called insured."""
    bases = set((insured_basis or "liabilities").split(","))
    if "liabilities" in bases:
        return "liabilities" if len(bases) == 1 else "deposits, or liabilities where deposits are unknown"
    return "insured deposits" if "insured_deposits" in bases else "deposits"


def words(code: str | None) -> str:
    return ", ".join(NAMES.get(part) or part.replace("_", " ") for part in (code or "").split(",") if part)


def counted(number: int, noun: str, plural: str | None = None) -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def listed(names: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))


def some_of(names: list[str], most: int = 3) -> str:
    return listed([*names[:most], f"{len(names) - most:,} more"] if names[most:] else names)
