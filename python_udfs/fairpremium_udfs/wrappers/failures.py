"""Functions of an insurer's members. A member is a list: five yearly chances, assets, insured amount, loss rate."""

from collections.abc import Callable

import numpy as np
import pyarrow as pa

from fairpremium_udfs.numerics.failures import levels, outlook, projection
from fairpremium_udfs.numerics.failures.loss_paths import Cycle, Members
from fairpremium_udfs.numerics.failures.record import HIGHEST_PERSISTENCE
from fairpremium_udfs.numerics.failures.signed_logit import NoMaximumError
from fairpremium_udfs.numerics.kernel import Floats
from fairpremium_udfs.wrappers.columns import Column, cases, floats, lists, matrices, nullable
from fairpremium_udfs.wrappers.groups import DOUBLES, INVALID, Row, nested, per_row

System = tuple[Members, Cycle]
N_YEARS = 5
FLAT_POLICY_TERMS = 4
MOST_POLICY_YEARS = 30


def numbers(*names: str, **others: pa.DataType) -> pa.StructType:
    return pa.struct({**dict.fromkeys(names, pa.float64()), **others})


_HORIZON = numbers("mean", "mean_se", "tail_mean", "percentile", *outlook.LEVELS, *(f"{q}_se" for q in outlook.LEVELS))
_YEARS = pa.list_(numbers(*projection.LEVELS, "mean", "exhaustion", "reached", "at_target"))
_POLICY = numbers("rate", "needed_rate", "holding_rate", usual=_YEARS, crisis=_YEARS)
LOSSES = numbers(horizons=pa.list_(_HORIZON), tail_shares=DOUBLES, n_draws=pa.int64(), status=pa.string())
PATHS = numbers(policies=pa.list_(_POLICY), status=pa.string())
CLUSTERING = numbers("correlation", "standard_error", status=pa.string())
LOSS_RATES = numbers(*levels.LossRates._fields, status=pa.string())


def read_systems(members: Column, correlations: Column, *scalars: Column) -> Callable[..., System | None]:
    """A reader of one row's members and cycle, or None if they make no sense."""
    banks_of, correlations_of, settings = matrices(members, N_YEARS + 3), lists(correlations), cases(*scalars)

    def read(row: int, is_renewed: bool = False) -> System | None:
        banks, yearly, (persistence, dispersion, seed) = banks_of(row), correlations_of[row], settings[row]
        if banks is None or len(yearly) != N_YEARS or not (np.isfinite(banks) & (banks >= 0)).all():
            return None
        found = Members(banks[:, :N_YEARS], *banks[:, N_YEARS:].T)
        is_cycle = (
            ((yearly >= 0) & (yearly < 1)).all() and 0 <= persistence <= HIGHEST_PERSISTENCE and 0 <= seed < 2**63
        )
        chances = found.probabilities if is_renewed else found.probabilities.sum(axis=1)
        is_share = 0 <= dispersion < 1 and found.loss_rates.max() <= 1 and chances.max() <= 1 + 1e-9
        return (found, Cycle(yearly, persistence, dispersion, int(seed), is_renewed)) if is_cycle and is_share else None

    return read


def fund_losses(
    members: Column,
    correlations: Column,
    persistence: Column,
    dispersion: Column,
    seed: Column,
    realised: Column,
    allowed_error: Column,
) -> pa.Array:
    system_of = read_systems(members, correlations, persistence, dispersion, seed)
    realised_of, errors = lists(realised), floats(allowed_error)

    def solve(row: int) -> Row:
        if (system := system_of(row)) is None or not errors[row] > 0:
            return INVALID
        seen = np.append(realised_of[row], np.full(N_YEARS, np.nan))[:N_YEARS]
        return {**vars(outlook.loss_outlook(*system, seen, errors[row])), "status": "ok"}

    return per_row(solve, len(members), LOSSES)


def projected(system: System | None, terms: Floats, rows: Floats | None, long_run: System | None = None) -> Row:
    if system is None or rows is None or len(terms) != len(projection.Economy._fields):
        return INVALID
    chosen, given = [projection.Policy(*policy) for policy in rows], projection.Economy(*terms)
    is_sound = all(1 <= p.years <= MOST_POLICY_YEARS and 0 < p.confidence < 1 and p.target_ratio >= 0 for p in chosen)
    is_economy = np.isfinite(terms).all() and given.growth > -1 and given.crisis_odds > 1
    if not (is_sound and is_economy and system[0].insured.sum() > 0):
        return INVALID
    return {"policies": projection.project_fund(*system, given, chosen, long_run), "status": "ok"}


def fund_paths(
    members: Column,
    correlations: Column,
    persistence: Column,
    dispersion: Column,
    seed: Column,
    economy: Column,
    policies: Column,
) -> pa.Array:
    """`policy_paths` for flat rates in today's view alone."""
    system_of = read_systems(members, correlations, persistence, dispersion, seed)
    economy_of, policies_of = lists(economy), matrices(policies, FLAT_POLICY_TERMS)
    return per_row(lambda row: projected(system_of(row), economy_of[row], policies_of(row)), len(members), PATHS)


def failure_correlation(probabilities: Column, failures: Column) -> pa.Array:
    """Per year, the members' probabilities and the number that failed."""
    years_of, failures_of = nested(probabilities), lists(failures)

    def solve(row: int) -> Row:
        years, counts = years_of(row), failures_of[row]
        if (
            not years
            or len(years) != len(counts)
            or not all(0 <= n <= len(p) > 0 and np.isfinite(p).all() for p, n in zip(years, counts, strict=True))
        ):
            return INVALID
        correlation, error = levels.failure_correlation(years, counts)
        return {"correlation": correlation, "standard_error": error, "status": "ok"}

    return per_row(solve, len(failures), CLUSTERING)


def loss_rates_by_size(closures: Column) -> pa.Array:
    """A closure is a list: log size and loss rate."""
    closures_of = matrices(closures, 2)

    def solve(row: int) -> Row:
        if (found := closures_of(row)) is None or not np.isfinite(found).all():
            return INVALID
        try:
            return {**levels.loss_rates_by_size(found[:, 0], found[:, 1].copy())._asdict(), "status": "ok"}
        except NoMaximumError:
            return {"status": "not_converged"}

    return per_row(solve, len(closures), LOSS_RATES)


def logit_shift(indices: Column, rate: Column) -> pa.Array:
    groups, rates = lists(indices), floats(rate)
    shifts = [
        levels.logit_shift(groups[row], r) if len(groups[row]) and 0 <= r < 1 else np.nan for row, r in enumerate(rates)
    ]
    return nullable(np.array(shifts))


def capped_loss_rate(mean: Column, dispersion: Column, cap: Column) -> pa.Array:
    with np.errstate(all="ignore"):
        return nullable(levels.capped_mean(floats(mean), floats(dispersion), floats(cap)))
