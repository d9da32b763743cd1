import os
import platform
import sys

# Before NumPy loads, as in a run: the kernels' own threads fill the cores.
os.environ["OPENBLAS_NUM_THREADS"] = "1"

from benchmarks import data_tests, estimators, groups, loading, markets, nights, planted_faults, whole_runs

PARTS = {
    "duan": estimators.cost_per_fit,
    "markets": markets.bias_and_coverage,
    "groups": markets.made_up_groups,
    "splits": markets.planted_splits,
    "cores": estimators.use_of_cores,
    "fund": groups.joint_reserves,
    "outlook": groups.outlook,
    "loan_book": groups.loan_book,
    "dea": groups.efficiency,
    "loader": loading.against_duckdb,
    "small": whole_runs.small_runs,
    "shortcuts": whole_runs.shortcuts,
    "system": whole_runs.whole_system,
    "scorecards": whole_runs.scorecards,
    "runs": whole_runs.example_sizes,
    "world": nights.world,
    "plain": nights.plain_dbt,
    "disk": nights.disk,
    "faults": planted_faults.planted_faults,
    "mutations": data_tests.mutation_shares,
    "data_tests": data_tests.cost,
}

chosen = sys.argv[1:] or list(PARTS)
if not set(chosen) <= set(PARTS):
    sys.exit(f"Choose among: {' '.join(PARTS)}")
print(f"On {os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}")
for name in chosen:
    print(f"\n## {name}\n", flush=True)
    for line in PARTS[name]():
        print(line, flush=True)
