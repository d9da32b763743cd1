"""Who the banks are: from the banks table, or else from the balance sheets."""

import re
import unicodedata

import duckdb
import pyarrow as pa

from fairpremium.errors import InputError
from fairpremium.inputs.contract import Column, Table
from fairpremium.inputs.layouts import Banks, Layout
from fairpremium.inputs.values.labels import clean
from fairpremium.quoting import identifier, literal

UNNAMED_COUNTRY = "Unnamed country"
# A fault in one id is a slip. Several unknown ids, while every bank has its rows, are a wider export.
FEWEST_OTHER_BANKS = 2


def read_banks(connection: duckdb.DuckDBPyConnection, label: str | None) -> Banks:
    """Also fills the scratch table `bank_ids`, with every spelling of every bank. No label means no table yet."""
    rows = connection.execute("select bank_id, other_ids from warehouse.raw.banks order by bank_id").fetchall()
    spellings = {bank: bank for bank, _ in rows}
    for bank, others in rows:
        for other in filter(None, map(clean, re.split(r"[;|,]", others or ""))):
            if spellings.setdefault(other, bank) != bank:
                raise InputError(
                    f"{label}: other_ids of {bank!r} has {other!r}, which is also {spellings[other]!r}. "
                    "Keep it for one."
                )
    # As a data frame writes whole numbers in a column that has gaps.
    written = {f"{spelling}.0": bank for spelling, bank in spellings.items() if spelling.isdecimal()} | spellings
    listed = {"spelling": list(written), "bank_id": list(written.values())}
    connection.register("spellings", pa.table(listed, pa.schema(dict.fromkeys(listed, pa.string()))))
    connection.execute("""
        create or replace table bank_ids as
        select spelling, bank_id, fiscal_year_end_month from spellings join warehouse.raw.banks using (bank_id)
    """)
    connection.unregister("spellings")
    names = connection.execute(
        "select lower(bank_name), min(bank_id) from warehouse.raw.banks group by all having count(*) = 1"
    ).fetchall()
    return Banks(
        frozenset(bank for bank, _ in rows),
        {name.casefold(): bank for name, bank in names if name},
        {other: bank for other, bank in spellings.items() if other != bank},
        is_open=label is None,
    )


def derive_banks(connection: duckdb.DuckDBPyConnection, described: list[Column]) -> None:
    """Each bank as its latest sheet describes it."""
    latest = [f"arg_max({identifier(c.name)}, (date, source, line)) as {identifier(c.name)}" for c in described]
    connection.execute(f"""
        insert into warehouse.raw.banks by name
        select {", ".join(["bank_id", *latest])} from typed where first_fault is null group by bank_id
    """)


def fill_from_vendors(connection: duckdb.DuckDBPyConnection, layouts: list[Layout]) -> None:
    """The FDIC's banks are American and report by the calendar year, unless the banks table says otherwise."""
    usual = {name: value for layout in layouts if layout.vendor for name, value in layout.vendor.banks.items()}
    sources = [source for source, layout in enumerate(layouts) if layout.vendor and layout.vendor.banks]
    for name, value in usual.items():
        connection.execute(
            f"update warehouse.raw.banks set {name} = {literal(value)} "
            f"where {name} is null and bank_id in (select bank_id from typed where source in {sources})"
        )


def name_missing_countries(connection: duckdb.DuckDBPyConnection) -> list[str]:
    """Banks without a country belong to the only one that the input names, if there is just one."""
    named = connection.execute("select country from raw.banks union select country from raw.schemes").fetchall()
    countries = [country for (country,) in named if country]
    chosen = countries[0] if len(countries) == 1 else UNNAMED_COUNTRY
    ((count,),) = connection.execute("update raw.banks set country = ? where country is null", [chosen]).fetchall()
    advice = "Add a country column to the balance sheets, or set `values: {country: ...}` under inputs.balance_sheets"
    return [f"banks: {count:,} have no country, and are put in {chosen!r}. {advice}"] if count else []


def _bare(bank_id: str) -> str:
    """An id without its case, punctuation and padding. Accented letters go too, since they are often garbled."""
    text = unicodedata.normalize("NFKC", bank_id).lower()
    return re.sub(r"\.0+$|\W", "", text, flags=re.ASCII).lstrip("0") or re.sub(r"\W", "", text).lstrip("0")


def leave_out_other_banks(connection: duckdb.DuckDBPyConnection, table: Table, layouts: list[Layout]) -> int:
    """Drops the rows of other people's banks, where that is ordinary. An id that is nearly known is a fault."""
    unknown = connection.execute(f"""
        select distinct bank_id from typed
        where first_fault[3] = 'unknown_bank'
            and coalesce(try_cast(bank_id as double) not in (
                select try_cast(spelling as double) as number from bank_ids where number is not null
            ), true)
            and {"true" if table.is_list else "date is not null"}
        order by bank_id
    """).fetchall()
    if not unknown:
        return 0
    known = {_bare(spelling) for (spelling,) in connection.execute("select spelling from bank_ids").fetchall()}
    strangers = [bank for (bank,) in unknown if _bare(bank) not in known]
    if not strangers:
        return 0
    ((n_covered, n_banks),) = connection.execute("""
        select count(*) filter (bank_id in (select bank_id from typed where first_fault is null)), count(*)
        from warehouse.raw.banks
    """).fetchall()
    if not table.is_list and (n_covered < n_banks or len(strangers) < FEWEST_OTHER_BANKS):
        return 0
    connection.register("strangers", pa.table({"bank_id": strangers}))
    ((count,),) = connection.execute("delete from typed where bank_id in (from strangers)").fetchall()
    connection.unregister("strangers")
    said = f"{count:,} rows are other banks' and are left out, such as those of {', '.join(strangers[:5])}"
    if n_covered and table.is_list:
        layouts[0].notes.append(said)
    else:
        layouts[0].warnings.append(f"{said}. If these are your banks under other ids, add those to other_ids")
    return count
