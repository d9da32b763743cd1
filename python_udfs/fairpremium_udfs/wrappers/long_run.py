"""Functions that know both views of a fund. In the long run a like bank takes a closed one's place."""

from collections import defaultdict

import numpy as np
import pyarrow as pa

from fairpremium_udfs.numerics.failures import outlook, projection, record
from fairpremium_udfs.threads import map_threads
from fairpremium_udfs.wrappers.columns import Column, floats, lists, matrices
from fairpremium_udfs.wrappers.failures import LOSSES, MOST_POLICY_YEARS, numbers, projected, read_systems
from fairpremium_udfs.wrappers.groups import DOUBLES, INVALID, Row, per_row

_YEARS = pa.list_(numbers(*projection.LEVELS, "mean", "rate", "exhaustion", "reached", "at_target"))
_POLICY = numbers(
    *("rate", "usual_rate", "needed_rate", "holding_rate", "todays_rate", "long_run_rate", "long_run_reaching_rate"),
    "target_survival",
    usual=_YEARS,
    crisis=_YEARS,
    long_run=_YEARS,
)
POLICY_PATHS = numbers(policies=pa.list_(_POLICY), status=pa.string())
CYCLE = numbers(*record.ClosureCycle._fields, status=pa.string())


def closure_cycle(counts: Column) -> pa.Array:
    """A year is a list: the year, its opening members and its closures. They stand in order."""
    counts_of = matrices(counts, 3)

    def solve(row: int) -> Row:
        if (found := counts_of(row)) is None or not np.isfinite(found).all():
            return INVALID
        years, members, closures = found.T
        is_counts = (
            (closures >= 0) & (closures <= members) & (members > 0)
        ).all() and 0 < closures.sum() < members.sum()
        if not is_counts or not ((np.diff(years) >= 1) & (np.diff(years) < 1000)).all():
            return INVALID
        return {**record.closure_cycle(found)._asdict(), "status": "ok"}

    return per_row(solve, len(counts), CYCLE)


def view_losses(
    members: Column,
    correlations: Column,
    persistence: Column,
    dispersion: Column,
    seed: Column,
    is_long_run: Column,
    realised: Column,
    allowed_error: Column,
) -> pa.Array:
    """`fund_losses` under either view, for as many years as `realised` has places."""
    system_of = read_systems(members, correlations, persistence, dispersion, seed)
    is_renewed, realised_of, errors = floats(is_long_run) == 1, lists(realised), floats(allowed_error)

    def solve(row: int) -> Row:
        system = system_of(row, bool(is_renewed[row]))
        if system is None or not errors[row] > 0 or not 0 < len(realised_of[row]) <= MOST_POLICY_YEARS:
            return INVALID
        return {**vars(outlook.loss_outlook(*system, realised_of[row], errors[row])), "status": "ok"}

    return per_row(solve, len(members), LOSSES)


def loss_paths(
    members: Column, correlations: Column, persistence: Column, dispersion: Column, seed: Column, is_long_run: Column
) -> pa.Array:
    """Ten yearly loss ratios for each path, one path after another."""
    system_of = read_systems(members, correlations, persistence, dispersion, seed)
    is_renewed = floats(is_long_run) == 1

    def solve(row: int) -> np.ndarray | None:
        system = system_of(row, bool(is_renewed[row]))
        return projection.loss_ratio_paths(*system).ravel() if system and system[0].insured.sum() > 0 else None

    return pa.array(map_threads(solve, range(len(members))), DOUBLES)


def policy_paths(
    members: Column,
    correlations: Column,
    persistence: Column,
    long_run_members: Column,
    long_run_correlations: Column,
    long_run_persistence: Column,
    dispersion: Column,
    seed: Column,
    economy: Column,
    policies: Column,
) -> pa.Array:
    today_of = read_systems(members, correlations, persistence, dispersion, seed)
    long_run_of = read_systems(long_run_members, long_run_correlations, long_run_persistence, dispersion, seed)
    economy_of, policies_of = lists(economy), matrices(policies, len(projection.Policy._fields))

    def solve(row: int) -> Row:
        long_run = long_run_of(row, True)
        return projected(today_of(row), economy_of[row], policies_of(row), long_run) if long_run else INVALID

    return per_row(solve, len(members), POLICY_PATHS)


def replayed_fund(losses: Column, economy: Column, policy: Column) -> pa.Array:
    """The fund ratio after each of a record's yearly loss ratios. The other two lists are as for `policy_paths`."""
    losses_of, economy_of, policy_of = lists(losses), lists(economy), lists(policy)
    widths = len(projection.Economy._fields), len(projection.Policy._fields)
    # A policy's decades are followed side by side.
    alike = defaultdict(list)
    for row in range(len(losses)):
        if (len(economy_of[row]), len(policy_of[row])) == widths:
            alike[economy_of[row].tobytes(), policy_of[row].tobytes(), len(losses_of[row])].append(row)
    ratios: dict[int, np.ndarray] = {}
    for rows in alike.values():
        terms, followed = projection.Economy(*economy_of[rows[0]]), projection.Policy(*policy_of[rows[0]])
        flows = -np.column_stack([losses_of[row] for row in rows]) - terms.cost_rate
        ratios |= zip(rows, projection.follow_policy(followed, terms.fund_ratio, flows, terms)[0].T, strict=True)
    return pa.array([ratios.get(row) for row in range(len(losses))], DOUBLES)
