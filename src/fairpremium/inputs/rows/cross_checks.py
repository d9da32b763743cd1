"""Faults that show only between tables: GDP in another unit, countries that do not join, and unknown kinds of event."""

import duckdb

from fairpremium.config.project import read_seed, read_yaml
from fairpremium.errors import SettingNeededError
from fairpremium.inputs.contract import Table
from fairpremium.inputs.layouts import Layout
from fairpremium.inputs.units.scale import YEARLY_SHEETS


def gdp_warnings(connection: duckdb.DuckDBPyConnection) -> list[str]:
    low, high = read_yaml("dbt_project.yml")["vars"]["plausible_debt_to_gdp"]
    rows = connection.execute(f"""
        select country, median(debt / gdp / if(gdp_currency = 'USD', coalesce(usd_rate, 1), 1)) as ratio
        from (select country, year, sum(debt) as debt from ({YEARLY_SHEETS}) join raw.banks using (bank_id)
            group by all)
        join raw.country_years using (country, year)
        where gdp > 0 group by all having ratio not between {low} and {high} order by all
    """).fetchall()
    unconverted = connection.execute("""
        select country from raw.country_years
            semi join (from raw.banks where coalesce(currency != 'USD', country != 'US')) using (country)
        where gdp_currency = 'USD' group by country having count(usd_rate) = 0 order by country
    """).fetchall()
    return [
        f"country_years: in {country} the banks' debt is {ratio:.2g} times GDP, so the units seem to differ. "
        "Set `scale: {gdp: ...}`, or shares of GDP will be left empty"
        for country, ratio in rows
    ] + [
        f"country_years: the GDP of {country} is in dollars, and no usd_rate converts it" for (country,) in unconverted
    ]


def country_warnings(connection: duckdb.DuckDBPyConnection) -> list[str]:
    """A country spelled two ways joins nothing, and would otherwise only leave results empty."""
    warnings = []
    for table in ("country_years", "schemes"):
        absent = connection.execute(
            f"select distinct country from raw.banks anti join raw.{table} using (country) "
            f"where exists (from raw.{table}) order by country"
        ).fetchall()
        if absent:
            warnings.append(f"{table}: no row for {', '.join(name for (name,) in absent)}. Check the spelling")
    return warnings


def intervention_kinds(connection: duckdb.DuckDBPyConnection) -> tuple[list[str], list[str]]:
    """How each kind of intervention will be taken, and warnings for those whose words say nothing."""
    words = read_seed("intervention_words")
    lines, warnings = [], []
    for kind, stated, count, matching in connection.execute(
        """select kind, is_closure, count(*),
            [list_bool_and([regexp_matches(strip_accents(lower(kind)), part) for part in parts]) for parts in ?]
        from raw.interventions group by kind, is_closure order by 3 desc, 1, 2""",
        [[[word["pattern"], word["beside"]] for word in words]],
    ).fetchall():
        word = next((word for word, is_match in zip(words, matching, strict=True) if is_match), {})
        is_closure = word.get("is_closure") == "true" if stated is None else stated
        taken = "a closure" if is_closure else "a voluntary exit" if word.get("is_voluntary") == "true" else "support"
        named = f"kind {kind!r}" if kind else "no kind"
        lines.append(f"{named} is {taken}{', by is_closure' if stated is not None else ''} ({count:,})")
        if stated is None and not word:
            warnings.append(
                f"interventions: {named} ({count:,}) is taken as support. If the bank was closed, set is_closure"
            )
    return lines, warnings


def _local_currencies(connection: duckdb.DuckDBPyConnection, table: Table, usual: str | None) -> list[str]:
    """The main currency of each country that the table has rows of, or for a table of banks each bank's own."""
    main = "country" if table.subject == "country" else "bank_id"
    found = connection.execute(
        f"""select distinct coalesce(mode(coalesce(sheets.currency, banks.currency)), ?) as currency
        from raw.banks left join raw.balance_sheets as sheets using (bank_id)
        where {main} in (select {main} from raw.{table.name}) group by {main} order by all""",
        [usual],
    ).fetchall()
    return [currency for (currency,) in found if currency]


def refuse_other_currencies(
    connection: duckdb.DuckDBPyConnection, table: Table, layouts: list[Layout], usual: str | None
) -> None:
    """For money that is taken to be in the banks' currency. A `scale` is the user's own conversion."""
    for layout in layouts if not table.column("currency") else ():
        for name, meaning in layout.readings:
            column, stated, scale = table.column(name), meaning.stated.currency, layout.source.settings.scale
            if not (stated and column and column.kind == "money") or name == "gdp" or {name, "*"} & scale.keys():
                continue
            if others := [currency for currency in _local_currencies(connection, table, usual) if currency != stated]:
                raise SettingNeededError(
                    f"{layout.source.sheet.label}: {layout.heading_of(name)!r} is in {stated}, but the banks' "
                    f"figures are in {others[0]}. Convert it in the file, or set `scale` to what one of its units "
                    "is worth in the unit of the balance sheets.",
                    table.name,
                    {"scale": {name: "THE EXCHANGE RATE"}},
                )
