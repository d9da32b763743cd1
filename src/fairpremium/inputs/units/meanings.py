"""How a column of a file is to be read: its unit, and the habits of its vendor."""

from dataclasses import dataclass, field, replace

from fairpremium.inputs.contract import Column
from fairpremium.inputs.units.words import Unit
from fairpremium.inputs.values.numbers import PERCENT_FACTORS
from fairpremium.inputs.vendors import Field, Vendor, vendors

NO_HABITS = Field("", "", "")


@dataclass(frozen=True)
class Meaning:
    stated: Unit = field(default_factory=Unit)
    """What the file itself says."""
    usual: Unit = field(default_factory=Unit)
    """What the vendor's field ordinarily is."""
    habits: Field = NO_HABITS

    @property
    def unit(self) -> Unit:
        # A heading that names only a currency may still be in the vendor's thousands.
        return self.stated | self.usual

    def under(self, unit: Unit) -> "Meaning":
        """With a unit that another row states."""
        return replace(self, stated=self.stated | unit)


def is_amount(column: Column) -> bool:
    """Money that is in the run's unit, unlike a price per share."""
    return column.kind == "money" and column.name != "price"


def meaning_of(column: Column, stated: Unit, known: Field | None, recognised: Vendor | None) -> Meaning:
    owner = vendors()[known.vendor] if known else recognised
    usual = Unit(percent=1.0 if known and known.percent else None)
    if owner and (owner is recognised or not owner.known_by):
        own = Unit(known.size, known.currency) if known else Unit()
        usual |= own | (Unit(owner.size, owner.currency) if is_amount(column) and known else Unit())
    return Meaning(stated, usual, known or NO_HABITS)


def conversion(
    column: Column, meaning: Meaning, money_size: float | None, price: Meaning | None = None
) -> float | None:
    """The factor into the contract's unit, if the column's unit is known and so is the one to convert to."""
    unit = meaning.unit
    if unit.percent and column.kind in PERCENT_FACTORS:
        return unit.percent * PERCENT_FACTORS[column.kind]
    if not (unit.size and money_size):
        return None
    if column.name == "shares_outstanding":
        # So that price times shares is in the run's unit of money.
        return unit.size * (price.unit.size or 1 if price else 1) / money_size
    return unit.size / money_size if is_amount(column) else None
