"""The primal simplex method for one bank's envelopment programme, which has few rows and a column per bank.

A bank's column holds its inputs, minus its outputs and, under variable returns, a one. Rows are scaled to the scored
bank's own figures, and columns to the share of its inputs that they use. An answer counts only once it is proved.
"""

from math import inf, nan

import numpy as np

from fairpremium_udfs.numerics.kernel import Floats, Integers, kernel

TOLERANCE = 1e-9
SMALLEST_PIVOT = 1e-11
MOST_PIVOTS = 500
# What a place of the basis holds, if no bank.
SLACK, SCORE = -1, -2


@kernel
def _pivot(tableau: Floats, direction: Floats, place: int) -> None:
    for k in range(tableau.shape[1]):
        entry = tableau[place, k] / direction[place]
        for i in range(len(direction)):
            tableau[i, k] -= direction[i] * entry
        tableau[place, k] = entry


@kernel
def _fill_direction(tableau: Floats, column: Floats, direction: Floats) -> None:
    for i in range(len(column)):
        total = 0.0
        for k in range(len(column)):
            total += tableau[i, k] * column[k]
        direction[i] = total


@kernel
def _leaving_place(tableau: Floats, direction: Floats, basis: Integers) -> int:
    """The ratio test. The start is wholly degenerate, so a second right-hand side breaks the ties."""
    width, limit = len(direction), inf
    for i in range(width):
        if direction[i] > SMALLEST_PIVOT and basis[i] != SCORE:
            limit = min(limit, (max(tableau[i, width], 0.0) + 1e-13) / direction[i])
    place, lowest = -1, inf
    for i in range(width):
        if direction[i] > SMALLEST_PIVOT and basis[i] != SCORE and tableau[i, width] <= limit * direction[i]:
            tie_break = tableau[i, width + 1] / direction[i]
            if tie_break < lowest:
                place, lowest = i, tie_break
    return place


@kernel
def _cheapest(banks: Floats, candidates: Integers, prices: Floats, sizes: Floats) -> tuple[int, float, float]:
    """The candidate with the lowest reduced cost for its size, that cost, and the size."""
    best, lowest, best_size = -1, -0.1 * TOLERANCE, 1.0
    for peer in candidates:
        cost = 0.0
        for i in range(len(prices)):
            cost += prices[i] * banks[peer, i]
        if cost < 0.0:
            size = 0.0
            for i in range(len(sizes)):
                # Infinite for one that uses an input which the scored bank does without.
                size += sizes[i] * banks[peer, i] if banks[peer, i] else 0.0
            if cost < lowest * size:
                best, lowest, best_size = peer, cost / size, size
    return best, lowest, best_size


@kernel
def _proved_score(
    banks: Floats, bank: int, n_inputs: int, n_bounds: int, basis: Integers, weights: Floats, prices: Floats
) -> float:
    """The share of the inputs that the peers use; NaN unless they make the outputs and the prices allow no less."""
    score = worth = bound = 0.0
    for i in range(len(prices)):
        own, mix = banks[bank, i], 0.0
        for place in range(len(basis)):
            if basis[place] >= 0:
                mix += max(weights[place], 0.0) * banks[basis[place], i]
        if i < n_inputs:
            score = max(score, mix / own if own else 0.0)
            worth += prices[i] * own
        else:
            bound -= prices[i] * own
            if not (mix - own if i < n_bounds else abs(mix - own)) <= TOLERANCE * abs(own):
                return nan
    return score if abs(worth - 1.0) + abs(score - bound) <= TOLERANCE else nan


@kernel
def _score(banks: Floats, bank: int, n_inputs: int, n_bounds: int, likely: Integers, others: Integers) -> float:
    own, width = banks[bank], banks.shape[1]
    scales, sizes = np.zeros(width), np.empty(n_inputs)
    column, direction, prices, peer_sizes = np.zeros(width), np.empty(width), np.empty(width), np.ones(width)
    # The inverse of the basis, then its values, then the values that break ties.
    tableau, basis = np.zeros((width, width + 2)), np.full(width, SLACK)
    score_place = own_place = 0
    for i in range(width):
        tableau[i, i] = 1.0
        if own[i]:
            scales[i] = 1.0 / abs(own[i])
            score_place, own_place = (i, own_place) if i < n_inputs else (score_place, i)
        if i < n_inputs:
            sizes[i] = 1.0 / (n_inputs * own[i]) if own[i] else inf
        column[i] = own[i] * scales[i]

    # The bank starts as its own peer, with a score of one.
    _pivot(tableau, column, own_place)
    for i in range(width):
        column[i] = -column[i] if i < n_inputs else 0.0
    _fill_direction(tableau, column, direction)
    _pivot(tableau, direction, score_place)
    basis[own_place], basis[score_place] = bank, SCORE
    for i in range(width):
        tableau[i, width], tableau[i, width + 1] = 0.0 if basis[i] == SLACK else 1.0, np.sqrt(i + 2.5)

    for _ in range(MOST_PIVOTS):
        for i in range(width):
            prices[i] = -tableau[score_place, i] * scales[i]
        peer, cost, size = _cheapest(banks, likely, prices, sizes)
        slack = -1
        for i in range(n_bounds):
            if -tableau[score_place, i] < cost:
                slack, cost = i, -tableau[score_place, i]
        if peer < 0 and slack < 0:
            peer, cost, size = _cheapest(banks, others, prices, sizes)
            if peer < 0:
                for i in range(width):
                    column[i] = tableau[i, width] / peer_sizes[i]
                return _proved_score(banks, bank, n_inputs, n_bounds, basis, column, prices)
        for i in range(width):
            column[i] = banks[peer, i] * scales[i] / size if slack < 0 else 1.0 * (i == slack)
        _fill_direction(tableau, column, direction)
        place = _leaving_place(tableau, direction, basis)
        if place < 0:
            break
        _pivot(tableau, direction, place)
        basis[place], peer_sizes[place] = peer if slack < 0 else SLACK, size
    return nan


@kernel
def simplex_scores(banks: Floats, n_inputs: int, n_bounds: int) -> Floats:
    """NaN where rounding defeats the proof. Rows from `n_bounds` on are equations.

    A bank inside the frontier is nobody's peer, so only those found on it and those still to be scored are tried.
    """
    order, scores, n_kept = np.arange(len(banks)), np.empty(len(banks)), 0
    for bank in range(len(banks)):
        scores[bank] = _score(banks, bank, n_inputs, n_bounds, order[:n_kept], order[bank:])
        if not scores[bank] < 1.0 - 1e-6:
            order[n_kept] = bank
            n_kept += 1
    return scores
