"""Input-oriented data envelopment analysis: CCR and BCC, as in Onour (2013)."""

import numpy as np

from fairpremium_udfs.numerics.envelope_simplex import TOLERANCE, simplex_scores
from fairpremium_udfs.numerics.kernel import Floats

# The tight settings can fail when figures span many orders of magnitude.
ATTEMPTS: tuple[tuple[str, dict[str, float]], ...] = (
    (
        "highs-ds",
        {"presolve": False, "primal_feasibility_tolerance": TOLERANCE, "dual_feasibility_tolerance": TOLERANCE},
    ),
    ("highs-ds", {}),
    ("highs-ipm", {}),
)


class NotSolvedError(ArithmeticError):
    """HiGHS found no optimum."""


def _score_by_highs(own: Floats, peers: Floats, n_inputs: int, n_bounds: int) -> float:
    from scipy.optimize import linprog  # Slow to import, and seldom needed.

    is_used, is_input = own != 0, np.arange(len(own)) < n_inputs
    peers = peers[~peers[:, is_input & ~is_used].any(axis=1)]
    rows = np.append(np.flatnonzero(is_used), np.arange(n_bounds, len(own)))
    # An equation is two bounds with opposite signs.
    scales = np.where(np.arange(len(rows)) < is_used.sum(), 1, -1) / np.abs(own[rows])
    columns = peers[:, rows] * scales
    columns /= columns[:, is_input[rows]].max(axis=1, keepdims=True)
    matrix = np.vstack([-1.0 * is_input[rows], columns]).T
    cost, bounds = np.append(1.0, np.zeros(len(peers))), own[rows] * scales * ~is_input[rows]
    for method, options in ATTEMPTS:
        result = linprog(cost, matrix, bounds, method=method, options=options)
        if result.status == 0:
            return float(result.fun)
    raise NotSolvedError(result.message)


def _scores(inputs: Floats, outputs: Floats, variable_returns: bool) -> Floats:
    banks = np.ascontiguousarray(np.hstack([inputs, -outputs, np.ones((len(inputs), int(variable_returns)))]))
    n_inputs, n_bounds = inputs.shape[1], inputs.shape[1] + outputs.shape[1]
    scores = simplex_scores(banks, n_inputs, n_bounds)
    peers = banks[~(scores < 1 - 1e-6)]
    for bank in np.flatnonzero(np.isnan(scores)):
        scores[bank] = _score_by_highs(banks[bank], peers, n_inputs, n_bounds)
    return np.clip(scores, 0.0, 1.0)


def efficiency(inputs: Floats, outputs: Floats) -> tuple[Floats, Floats]:
    """CCR and BCC scores. Rows are banks; values are not negative and each bank has a positive input."""
    ccr = _scores(inputs, outputs, variable_returns=False)
    return ccr, np.maximum(_scores(inputs, outputs, variable_returns=True), ccr)
