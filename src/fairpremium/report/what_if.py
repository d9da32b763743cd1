"""What the page needs to project a fund on the reader's own terms: simulated losses, record and policies."""

import base64
import inspect
from itertools import pairwise

import duckdb
import numpy as np

from fairpremium.answers.facts import LEADING_POLICY, Facts
from fairpremium.config.project import read_seed
from fairpremium.formatting import base_name, words
from fairpremium.records import Record, records
from fairpremium.report.pages import packed
from fairpremium_udfs.numerics.failures.fund_year import next_ratio

# A country's paths take up to 110 kB of the page.
MOST_COUNTRIES = 30
# A loss ratio is two bytes: 0 for none, or else e to the (code - HIGHEST_CODE) / CODES_PER_E, within 0.02%.
HIGHEST_CODE, CODES_PER_E = 65_535, 3_000


def fund_year_script() -> str:
    """The warehouse's own formula as a JavaScript function."""
    formula = inspect.getsource(next_ratio).rpartition("return ")[2].strip()
    return f"({', '.join(inspect.signature(next_ratio).parameters)}) => {formula}"


def _coded(ratios: np.ndarray) -> str:
    codes = np.round(HIGHEST_CODE + CODES_PER_E * np.log(np.maximum(ratios, 1e-300)))
    return base64.b64encode(codes.clip(0, HIGHEST_CODE).astype("<u2").tobytes()).decode()


def _records(warehouse: duckdb.DuckDBPyConnection, country: str, first_year: int) -> dict[str, dict[int, float]]:
    """Those that fund_replay has, as loss ratios by year."""
    own = records(warehouse, "from loss_record where country = ? and loss_ratio is not null", country)
    shipped = pairwise(read_seed("shipped_loss_history"))
    known = {
        "own": {row["year"]: row["loss_ratio"] for row in own},
        "us": {int(row["year"]): float(row["loss"]) / float(earlier["insured_amount"]) for earlier, row in shipped},
    }
    replayed = records(warehouse, "select distinct record from fund_replay where country = ? order by record", country)
    return {row["record"]: {y: loss for y, loss in known[row["record"]].items() if y >= first_year} for row in replayed}


def _out_of_reach(fund: Record) -> Record | None:
    """The view that puts the target out of reach, and the rate that it would take."""
    if fund["status"] != "out_of_reach":
        return None
    is_long_run = (fund["long_run_rate_bps"] or 0) >= (fund["todays_rate_bps"] or 0)
    return {"view": "long_run" if is_long_run else "today", "rate": fund["needed_rate_bps"]}


def _fund(warehouse: duckdb.DuckDBPyConnection, facts: Facts, fund: Record) -> Record:
    paths = "select loss_ratio from fund_loss_paths where country = ? and view = ? order by path, years_ahead"
    policies = sorted(
        fund["policies"].values(), key=lambda policy: (policy["policy"] != LEADING_POLICY, policy["policy"])
    )
    return {
        "year": fund["fiscal_year"],
        "insured": fund["insured_amount"],
        "base": base_name(fund["insured_basis"]),
        "opening": fund["opening_fund_ratio"],
        "balanceYear": fund["fund_balance_year"],
        "confidence": fund["confidence"],
        "outOfReach": _out_of_reach(fund),
        "policies": [
            {
                "name": words(p["policy"]),
                "rate": p["usual_rate_bps"],
                "target": p["target_ratio"],
                "years": p["years_to_target"],
                "isStepped": p["is_stepped"],
            }
            for p in policies
        ],
        "paths": {
            view: _coded(warehouse.execute(paths, [fund["country"], view]).fetchnumpy()["loss_ratio"])
            for view in ("long_run", "today")
        },
        "records": _records(warehouse, fund["country"], facts.assumptions["record_from_year"]),
    }


def packed_funds(warehouse: duckdb.DuckDBPyConnection, facts: Facts) -> str:
    terms = facts.assumptions
    return packed(
        {
            "code": {"highest": HIGHEST_CODE, "perE": CODES_PER_E},
            "growth": terms["deposit_growth"],
            "highestRate": terms["max_rate_bps"],
            "yield": terms["fund_yield"],
            "costs": terms["running_costs_bps"] / 10_000,
            "funds": {fund["country"]: _fund(warehouse, facts, fund) for fund in facts.outlooks[:MOST_COUNTRIES]},
        }
    )
