"""Input-oriented data envelopment analysis: CCR and BCC, as in Onour (2013).

Few banks are on the frontier, so each bank's programme starts with a handful of candidate peers and gains
those that its dual prices show to be missing. Many small programmes go to HiGHS as one block-diagonal one.
"""

import numpy as np
from scipy.optimize import linprog
from scipy.sparse import csc_array

from fairpremium_udfs.numerics.kernel import Floats, Integers

BANKS_PER_PROGRAMME = 64
PEERS_ADDED_PER_ROUND = 6
FACETS_BORROWED = 4
TOLERANCE = 1e-9
# The fast, tight settings can fail when figures span many orders of magnitude.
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


class _Frontier:
    def __init__(self, inputs: Floats, outputs: Floats, variable_returns: bool) -> None:
        self.n_inputs = inputs.shape[1]
        # Constraints read `rows @ weights <= bound`; the two rows of ones make the weights add to 1.
        ones = np.ones((len(inputs), int(variable_returns)))
        self.rows = np.hstack([inputs, -outputs, ones, -ones])
        size = np.abs(self.rows)
        smallest = np.where(size > 0, size, np.inf).min(axis=0)
        self.scales = np.where(size > 0, size, np.where(np.isfinite(smallest), smallest, 1.0))
        self.prices = np.zeros((0, self.rows.shape[1]))
        self.peers: list[Integers] = []

    def first_candidates(self, banks: Integers) -> np.ndarray:
        """Each bank itself, and the peers of the solved banks whose prices suit it best."""
        candidates = np.zeros((len(banks), len(self.rows)), dtype=bool)
        candidates[np.arange(len(banks)), banks] = True
        if not self.peers:
            candidates[:, banks[:16]] = True
            return candidates
        split, own = self.n_inputs, self.rows[banks]
        with np.errstate(all="ignore"):
            bounds = own[:, split:] @ self.prices[:, split:].T / (own[:, :split] @ self.prices[:, :split].T)
        best = np.argpartition(bounds, min(FACETS_BORROWED, len(self.peers)) - 1, axis=1)[:, :FACETS_BORROWED]
        for row, facets in enumerate(best):
            for facet in facets:
                candidates[row, self.peers[facet]] = True
        return candidates

    def solve(self, banks: Integers, candidates: np.ndarray) -> tuple[Floats, Floats, np.ndarray]:
        """Scores, dual prices and peers used. Rows and columns are scaled to each bank's own size."""
        width, split = self.rows.shape[1], self.n_inputs
        owner, peer = np.nonzero(candidates)
        columns = self.rows[peer] / self.scales[banks][owner]
        columns /= columns[:, :split].max(axis=1, keepdims=True)
        own = self.rows[banks] / self.scales[banks]
        is_input = np.arange(width) < split
        values = np.vstack([-own * is_input, columns])
        row_numbers = np.append(np.arange(len(banks)), owner)[:, None] * width + np.arange(width)
        cost, bounds = np.append(np.ones(len(banks)), np.zeros(len(peer))), (own * ~is_input).ravel()
        matrix = csc_array((values.ravel(), row_numbers.ravel(), np.arange(len(values) + 1) * width))
        for method, options in ATTEMPTS:
            result = linprog(cost, matrix, bounds, method=method, options=options)
            if result.status == 0:
                break
        else:
            raise NotSolvedError(result.message)
        used = np.zeros_like(candidates)
        used[owner, peer] = result.x[len(banks) :] > 0
        return result.x[: len(banks)], -result.ineqlin.marginals.reshape(-1, width) / self.scales[banks], used

    def scores(self) -> Floats:
        scores = np.empty(len(self.rows))
        split = self.n_inputs
        waiting = np.arange(len(self.rows))
        banks, candidates = waiting[:0], np.zeros((0, len(self.rows)), dtype=bool)
        while len(waiting) or len(banks):
            joining, waiting = np.split(waiting, [BANKS_PER_PROGRAMME - len(banks)])
            banks, candidates = (
                np.append(banks, joining),
                np.vstack([candidates, self.first_candidates(joining)]),
            )
            scores[banks], prices, used = self.solve(banks, candidates)
            size = (1 / self.scales[banks, :split]) @ self.rows[:, :split].T / split
            reduced_costs = np.where(candidates, 0.0, prices @ self.rows.T / size)
            done = reduced_costs.min(axis=1) >= -TOLERANCE
            self.prices = np.vstack([self.prices, prices[done]])
            self.peers += [np.flatnonzero(row) for row in used[done]]
            banks, candidates, reduced_costs = banks[~done], candidates[~done], reduced_costs[~done]
            count = min(PEERS_ADDED_PER_ROUND, len(self.rows))
            np.put_along_axis(candidates, np.argpartition(reduced_costs, count - 1, axis=1)[:, :count], True, 1)
        return np.clip(scores, 0.0, 1.0)


def efficiency(inputs: Floats, outputs: Floats) -> tuple[Floats, Floats]:
    """CCR and BCC scores. Rows are banks; values are not negative and each bank has a positive input."""
    ccr = _Frontier(inputs, outputs, variable_returns=False).scores()
    bcc = _Frontier(inputs, outputs, variable_returns=True).scores()
    return ccr, np.maximum(bcc, ccr)
