"""Refits the shipped failure model on a folder of FDIC data, and rewrites its three seeds."""

import sys
import tempfile
from pathlib import Path

import duckdb

from fairpremium.building.dbt_process import dbt_process
from fairpremium.config.project import OWN_SCHEMA, PROJECT_DIR
from fairpremium.inputs.loader import prepare_loader
from fairpremium.quoting import literal

SOURCE = literal("FDIC call reports and failure list")
SEEDS = {
    "shipped_coefficients": f"""
        with moments as (
            select ratio_set, years_ahead, unnest(terms) as term, unnest(means) as term_mean, unnest(sds) as term_sd
            from {OWN_SCHEMA}.int_failure_fits where real_time_year is null
        )
        select ratio_set, years_ahead, term, round(coefficient, 5) + 0 as coefficient,
            round(standard_error, 4) as standard_error, round(year_clustered_se, 4) as year_clustered_se,
            round(term_mean, 6) as term_mean, round(term_sd, 6) as term_sd,
            n_bank_years, n_closures, first_year, last_year, {SOURCE} as source
        from failure_coefficients left join moments using (ratio_set, years_ahead, term) order by all""",
    "shipped_cycle": f"""
        select years_ahead, round(failure_correlation, 3) as failure_correlation,
            round(failure_correlation_se, 3) as failure_correlation_se, round(mean_probability, 6) as mean_probability,
            first_year, last_year, {SOURCE} as source
        from failure_cycle order by all""",
    "shipped_loss_rates": f"""
        select round(columns(* exclude (origin, source, n_closures, first_year, last_year)), 5) + 0 as '\\0',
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
