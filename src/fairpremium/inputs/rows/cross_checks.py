"""Faults that show only between tables: GDP in another unit, countries that do not join, and unknown kinds of event."""

import duckdb

from fairpremium.config.project import read_seed, read_yaml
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
        lines.append(f"{named} is {taken}{', by is_closure' * (stated is not None)} ({count:,})")
        if stated is None and not word:
            warnings.append(
                f"interventions: {named} ({count:,}) is taken as support. If the bank was closed, set is_closure"
            )
    return lines, warnings
