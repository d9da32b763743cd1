"""What is known of vendors' exports. The knowledge itself is in vendors.yml."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from fairpremium.config.project import read_yaml
from fairpremium.inputs.contract import simplify


@dataclass(frozen=True)
class Field:
    heading: str
    vendor: str
    column: str
    size: float | None = None
    currency: str | None = None
    percent: bool = False
    zero_is_missing: bool = False
    signed: bool = False
    adjusted: bool = False
    net_of_dividends: bool = False
    plain_beside: str | None = None
    """The heading that shows, where the file has it, that this field is not adjusted for dividends."""
    timing: str | None = None
    order: str | None = None
    is_fallback: bool = False
    own_files: bool = False

    @property
    def reading(self) -> tuple[object, ...]:
        """What two fields must share to be read as one."""
        return self.zero_is_missing, self.signed, self.adjusted, self.timing


@dataclass(frozen=True)
class Vendor:
    name: str
    source: str
    fields: list[Field]
    table: str | None = None
    known_by: list[list[str]] = field(default_factory=list)
    id: str | None = None
    size: float | None = None
    currency: str | None = None
    values: dict[str, str] = field(default_factory=dict)
    banks: dict[str, str] = field(default_factory=dict)
    exclude: dict[str, list[str]] = field(default_factory=dict)
    sums: dict[str, list[str]] = field(default_factory=dict)
    advice: dict[str, str] = field(default_factory=dict)
    """A filter to suggest when the file's rows contradict each other."""
    helpers: dict[str, list[str]] = field(default_factory=dict)
    """Headings that are no column of ours but tell how to read one."""
    receipts: str | None = None
    """The pattern of a share class that is a depositary receipt."""
    mergers: dict[str, str] = field(default_factory=dict)
    """Where the column `kind` says `is`, a bank was gone if the column `buyer` names another than `name` does."""
    stakes: dict[str, float | None] = field(default_factory=dict)
    """Codes for a shareholder's stake, with the least that each allows."""
    errors: list[str] = field(default_factory=list)
    currency_codes: dict[str, str] = field(default_factory=dict)


@cache
def vendors() -> dict[str, Vendor]:
    known = {}
    for name, entry in read_yaml(str(Path(__file__).with_name("vendors.yml"))).items():
        fields = [Field(heading, name, **facts) for heading, facts in entry.get("fields", {}).items()]
        known[name] = Vendor(name=name, **{**entry, "fields": fields})
    return known


@cache
def fields_for(column: str) -> list[Field]:
    return [known for vendor in vendors().values() for known in vendor.fields if known.column == column]


def recognise(headings: Iterable[str], table: str) -> Vendor | None:
    present = set(map(simplify, headings))
    for vendor in vendors().values():
        if vendor.table in (None, table) and any(present >= set(map(simplify, names)) for names in vendor.known_by):
            return vendor
    return None


@cache
def error_prefixes() -> tuple[str, ...]:
    return tuple(prefix for vendor in vendors().values() for prefix in vendor.errors)


@cache
def currency_codes() -> dict[str, str]:
    return {theirs: ours for vendor in vendors().values() for theirs, ours in vendor.currency_codes.items()}


@cache
def stake_codes() -> dict[str, float | None]:
    return {code: stake for vendor in vendors().values() for code, stake in vendor.stakes.items()}
