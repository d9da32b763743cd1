"""The run's one unit of money, which is that of the balance sheets, and the factors that lead to it."""

from dataclasses import dataclass, field

from fairpremium.config.settings import SourceSettings
from fairpremium.inputs.contract import Table
from fairpremium.inputs.layouts import Layout
from fairpremium.inputs.units.meanings import Meaning, conversion, is_amount
from fairpremium.inputs.units.words import CENT, SUBUNITS, Unit, named_unit

MAIN_AMOUNTS = ("total_liabilities", "total_assets")
PARTS_OF_MARKET_CAP = {"price", "shares_outstanding", "*"}


def currency_column(table: Table) -> str:
    return "gdp_currency" if table.name == "country_years" else "currency"


def _scale(settings: SourceSettings, name: str, is_money: bool) -> float | None:
    return settings.scale.get(name, settings.scale.get("*") if is_money else None)


@dataclass
class Money:
    unit: Unit = field(default_factory=Unit)
    name: str | None = None
    price: Meaning | None = None
    """Prices in pence change what a share count must be multiplied by."""

    @classmethod
    def of_sheets(cls, layouts: list[Layout], named: str | None) -> "Money":
        stated = [
            Unit(
                meaning.unit.size and meaning.unit.size / (_scale(layout.source.settings, name, True) or 1),
                meaning.unit.currency,
            )
            for layout in layouts
            for name, meaning in layout.readings
            if name in MAIN_AMOUNTS and meaning.unit
        ]
        size = next((unit.size for unit in stated if unit.size), None)
        currencies = {unit.currency for unit in stated}
        unit = Unit(size, currencies.pop() if len(currencies) == 1 else None) | named_unit(named or "")
        return cls(unit, named or (str(unit) if unit.size else None))

    def factor(self, table: Table, layout: Layout, name: str, meaning: Meaning) -> float | None:
        """A `scale` in the settings replaces any conversion."""
        column, settings = table.column(name), layout.source.settings
        assert column is not None
        if scale := _scale(settings, name, column.kind == "money"):
            return scale
        if name == "shares_outstanding" and PARTS_OF_MARKET_CAP & settings.scale.keys():
            return None
        return conversion(column, meaning, self.unit.size, self.price)

    @staticmethod
    def currency(table: Table, layout: Layout, name: str | None, meaning: Meaning) -> str | None:
        """The currency that a heading gives its row. A price's counts only where there is no market cap."""
        column, target = table.column(name or ""), currency_column(table)
        if column is None or table.column(target) is None or target in layout.columns or target in layout.constants:
            return None
        is_decisive = name == "gdp" if target == "gdp_currency" else is_amount(column)
        if is_decisive or name != "price" or "market_cap" in layout.fields:
            return meaning.unit.currency if is_decisive else None
        subunits = [subunit for subunit, whole in SUBUNITS.items() if meaning.unit == Unit(CENT, whole)]
        return next(iter(subunits), meaning.unit.currency)
