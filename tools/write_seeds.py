"""Refits the shipped failure model on a folder of FDIC data, and rewrites its three seeds."""

import sys
import tempfile
from pathlib import Path

import duckdb

from fairpremium.building.dbt_process import dbt_process
from fairpremium.config.project import PROJECT_DIR
from fairpremium.inputs.loader import prepare_loader
from fairpremium.quoting import literal

SOURCE = literal("FDIC call reports and failure list")
SEEDS = {
    "shipped_coefficients": f"""
        select ratio_set, years_ahead, term, round(coefficient, 5) + 0 as coefficient,
            round(standard_error, 4) as standard_error, round(year_clustered_se, 4) as year_clustered_se,
            n_bank_years, n_closures, first_year, last_year, {SOURCE} as source
        from failure_coefficients order by all""",
    "shipped_cycle": f"""
        select years_ahead, round(failure_correlation, 3) as failure_correlation,
            round(failure_correlation_se, 3) as failure_correlation_se, round(mean_probability, 6) as mean_probability,
            first_year, last_year, {SOURCE} as source
        from failure_cycle order by all""",
    "shipped_loss_rates": f"""
        select round(mean_loss_rate * 20) / 20 as mean_loss_rate, round(sd_loss_rate, 2) as sd_loss_rate,
            n_closures, first_year, last_year, {SOURCE} as source
        from failure_loss_rates""",
}
MARTS = ("failure_coefficients", "failure_cycle", "failure_loss_rates")


def main(folder: Path) -> None:
    loader, assumptions = prepare_loader(folder, None, ["failure_model=own"])
    command = ["build", "--select", *(f"+{mart}" for mart in MARTS), "--resource-type", "model", "seed"]
    with tempfile.TemporaryDirectory() as scratch, dbt_process(command, Path(scratch), assumptions) as dbt:
        loader.load(dbt.database)
        dbt.start()
        dbt.finish(lambda *_: None)
        with duckdb.connect(dbt.database) as build:
            if any(build.sql(f"from {mart} where origin != 'own'").fetchall() for mart in MARTS):
                sys.exit(f"{folder} has too few closures or costs to fit every part.")
            for name, query in SEEDS.items():
                build.sql(query).write_csv(str(PROJECT_DIR / "seeds" / f"{name}.csv"), header=True)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
