"""What `input_checks` found, in words: for the answers, the warnings and the refusal."""

import duckdb

from fairpremium.errors import InputError
from fairpremium.formatting import counted, listed, words
from fairpremium.records import Record, records

ERRORS_SHOWN = 10
WORST_FIRST = "severity != 'error', not touches_answer, bank_id is not null, date desc, bank_id, finding"


def by_check(warehouse: duckdb.DuckDBPyConnection, n_examples: int, condition: str, *values: object) -> list[Record]:
    """For each check, its counts and its worst findings among those that meet the SQL condition."""
    return records(
        warehouse,
        f"""select check_name, count(*) as n, count(*) filter (touches_answer) as n_touching,
            count(*) filter (severity = 'error') as n_errors, bool_or(severity = 'waived') as is_waived,
            list(found order by {WORST_FIRST})[:{n_examples}] as examples
        from input_checks as found where {condition} group by check_name
        order by n_errors desc, is_waived, n_touching > 0 desc, n, check_name""",
        *values,
    )


def described(finding: Record) -> str:
    place = [finding["table_name"], finding["bank_id"] or finding["country"], finding["date"]]
    return f"{', '.join(str(part) for part in place if part)}: {finding['finding']}"


def finding_warnings(warehouse: duckdb.DuckDBPyConnection) -> list[str]:
    """One for each check that touches an answer, and one for all the rest."""
    # The loader has already warned of these two, with the file and the setting that would mend them.
    checks = by_check(warehouse, 1, "severity != 'waived' and check_name not in ('mixed_units', 'empty_input')")
    warnings = [
        f"{check['check_name']}: {described(first)}"
        + (f" (and {check['n_touching'] - 1:,} more in input_checks)" if check["n_touching"] > 1 else "")
        + f". {first['remedy']}"
        for check in checks
        for first in check["examples"]
        if check["n_touching"]
    ]
    n_older = sum(check["n"] - check["n_touching"] for check in checks)
    return warnings + ([f"input_checks has {counted(n_older, 'finding')} on earlier figures"] if n_older else [])


def input_doubt(warehouse: duckdb.DuckDBPyConnection, country: str | None) -> str:
    checks = by_check(warehouse, 0, "touches_answer and coalesce(country = ?, true)", country)
    kinds = [f"{c['n']:,} {words(c['check_name']).lower()}{', waived' if c['is_waived'] else ''}" for c in checks]
    n_findings = counted(sum(check["n"] for check in checks), "finding")
    return f"The checks of the latest input have {n_findings}: {listed(kinds)}." if checks else ""


def refuse_errors(warehouse: duckdb.DuckDBPyConnection) -> None:
    """Stop on findings that would make the bills wrong."""
    checks = by_check(warehouse, ERRORS_SHOWN, "severity = 'error'")
    lines = []
    for check in checks:
        lines += [f"  {check['check_name']}: {described(finding)}." for finding in check["examples"]]
        lines += [f"  ... and {check['n'] - ERRORS_SHOWN:,} more."] if check["n"] > ERRORS_SHOWN else []
        lines.append(f"  {check['examples'][0]['remedy']}.")
    if checks:
        names = ", ".join(check["check_name"] for check in checks)
        raise InputError(
            "\n".join(["These figures would make the premiums or the bills wrong:", *lines])
            + f"\nCorrect them. If they are right, add `assumptions: {{waived_checks: [{names}]}}` to fairpremium.yml."
        )
