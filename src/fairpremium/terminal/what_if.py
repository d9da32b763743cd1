"""`fairpremium what-if`, as lines of text."""

import duckdb

from fairpremium.answers.facts import gather_facts
from fairpremium.formatting import bps, counted, words
from fairpremium.records import records
from fairpremium.terminal.premiums import aligned

BANKS_SHOWN = 15
HEADINGS = ["Bank", "Reading", "Method", "Premium (bp)", "Would be", "Target", "Capital needed", "Low", "High"]


def print_what_if(warehouse: duckdb.DuckDBPyConnection, query: str, scenario: str) -> None:
    facts, rows = gather_facts(warehouse), records(warehouse, query)
    banks = list(dict.fromkeys(row["bank_id"] for row in rows))
    table = [
        [
            *(row["bank_name"], str(row["as_of_date"]), words(row["method"])),
            *(bps(row[name]) for name in ("base_premium_bps", "premium_bps", "target_premium_bps")),
            *(
                facts.money(row["country"], row["currency"])(row[f"capital_needed{end}"])
                for end in ("", "_low", "_high")
            ),
        ]
        for row in rows
        if row["bank_id"] in banks[:BANKS_SHOWN]
    ]
    print(scenario, *aligned([HEADINGS, *table]), sep="\n")
    if n_more := len(banks[BANKS_SHOWN:]):
        print(f"    ... and {counted(n_more, 'safer bank')}, which --format csv prints too.")
    print(
        "Capital needed is what would then bring the premium a year down to the target. Low and High are at the ends",
        "of the asset volatility's 95% interval. It is what the share price implies, and no regulatory shortfall.",
        sep="\n",
    )
