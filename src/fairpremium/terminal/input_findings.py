"""What `check` shows of `input_checks`."""

from pathlib import Path

import duckdb

from fairpremium.answers.input_findings import by_check, described, refuse_errors
from fairpremium.formatting import counted

FINDINGS_SHOWN = 5


def print_findings(database: Path) -> None:
    """Raises if one would stop a run."""
    with duckdb.connect(database, read_only=True) as build:
        for check in by_check(build, FINDINGS_SHOWN, "true"):
            label = "Waived" if check["is_waived"] else "Error" if check["n_errors"] else "Warning"
            counts = f"{counted(check['n'], 'finding')}, {check['n_touching']:,} on the latest figures"
            print(f"{label}: {check['check_name']}, {counts}.")
            if not check["is_waived"]:
                print(*(f"  {described(finding)}." for finding in check["examples"]), sep="\n")
                print(*(f"  {remedy}." for remedy in dict.fromkeys(f["remedy"] for f in check["examples"])), sep="\n")
        refuse_errors(build)
