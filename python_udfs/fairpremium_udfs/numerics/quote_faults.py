"""Bad quotes and splits in one bank's quotes, and the factor that mends each day's market cap. Moves are in logs."""

from collections.abc import Iterator
from math import exp, log
from typing import NamedTuple

import numpy as np

from fairpremium_udfs.numerics.kernel import Floats

BAD_MOVE, UNDONE = log(2), 0.75
# Within a week a bank's share can halve and recover, so a longer step needs a larger move.
DAILY_GAP, BAD_MOVE_IF_SPARSE = 5, log(5)
MOST_REPEATS = 3
SMALLEST_SPLIT, DEVIATIONS_BEYOND, DEVIATIONS_WITHIN = log(1.15), 6, 4
NEAR_QUOTES, CALM_QUOTES = 30, 5
# How late a count can be, if it has no date of its own, and if the split is stated.
LATE_DAYS, LATE_DAYS_IF_STATED = 100, 400
SOON_UNDONE_DAYS = 45
USUAL_SPLITS = np.log([1.5, *range(2, 11), 12, 15, 20, 25, 30, 40, 50])
# A share can truly fall by a third in a day, so below this a count must change by a split's exact ratio.
SMALL_SPLIT, SMALL_SLACK, SLACK, ANY_RATIO = log(1.45), 0.005, 0.03, log(3.5)
RATIOS = np.log([6 / 5, 5 / 4, 4 / 3, 7 / 5, 3 / 2, 8 / 5, 5 / 3, 7 / 4, 2, 5 / 2, 3])
# After a crash, the next days' moves average more than this many deviations.
SWINGS = 3
LONGEST_GAP_DAYS = 14
# The loader dates a count that has no date in 1800.
UNDATED_BEFORE = -60_000


class Quotes(NamedTuple):
    """In order of days, which count from 1970. What is not given is NaN."""

    day: Floats
    cap: Floats
    price: Floats
    shares_day: Floats
    split_ratio: Floats
    split_factor: Floats


class Fault(NamedTuple):
    kind: str
    day: float
    last_day: float
    factor: float
    """A bad quote over the one before, a split's new shares per old, or what a stretch of caps is multiplied by."""


def _bad_quotes(day: Floats, cap: Floats) -> Iterator[slice]:
    """A vendor that pads a holiday repeats a bad quote too."""
    moves, sound_until = np.diff(np.log(cap), prepend=log(cap[0])), 0
    for start in np.flatnonzero(np.abs(moves) > BAD_MOVE):
        later = np.flatnonzero(moves[start + 1 : start + 2 + MOST_REPEATS])
        if start <= sound_until or not len(later):
            continue
        stop = start + 1 + later[0]
        is_daily = np.diff(day[start - 1 : stop + 1]).max() <= DAILY_GAP
        if -moves[stop] / moves[start] >= UNDONE and (is_daily or abs(moves[start]) > BAD_MOVE_IF_SPARSE):
            sound_until = stop
            yield slice(start, stop)


def _stated_splits(quotes: Quotes) -> dict[float, float]:
    """By day, the new shares per old. A vendor's cumulative factor falls by that ratio."""
    is_given, is_stated = quotes.split_factor > 0, quotes.split_ratio > 0
    days, factors = quotes.day[is_given], quotes.split_factor[is_given]
    changes = np.flatnonzero(np.abs(np.diff(np.log(factors))) > 1e-4)
    from_factors = dict(zip(days[changes + 1], factors[changes] / factors[changes + 1], strict=True))
    return from_factors | dict(zip(quotes.day[is_stated], quotes.split_ratio[is_stated], strict=True))


class _Splits:
    """Works on the sound quotes with a price. `mend` is the log of the factor for each."""

    def __init__(self, quotes: Quotes) -> None:
        self.day, self.shares_day = quotes.day, quotes.shares_day
        self.moves, self.counts = (
            np.diff(logs, prepend=logs[0]) for logs in np.log([quotes.price, quotes.cap / quotes.price])
        )
        self.mend, self.is_explained = np.zeros(len(self.day)), np.zeros(len(self.day), bool)
        gaps = np.diff(self.day, prepend=self.day[0])
        # Over months without a quote, any move is ordinary.
        self.is_one_step = gaps <= max(LONGEST_GAP_DAYS, 2 * np.median(gaps))

    def _deviation(self, start: int, stop: int) -> float:
        """Robust, and without the zeros of days with no trade."""
        sizes = np.abs(self.moves[max(start - NEAR_QUOTES, 0) : stop + NEAR_QUOTES])
        traded = sizes[sizes > 0]
        return 1.4826 * float(np.median(traded)) if len(traded) > CALM_QUOTES else 0.01

    def _count_change(self, place: int, size: float) -> int:
        """The first quote whose count includes a stated split: 0 if all do, and past the end if none does."""
        distances = np.abs(self.day - self.day[place])
        found = np.flatnonzero((distances <= LATE_DAYS_IF_STATED) & (np.abs(self.counts - size) < abs(size) / 2))
        if len(found):
            self.counts[nearest := found[distances[found].argmin()]] -= size
            return int(nearest)
        return len(self.day) if UNDATED_BEFORE < self.shares_day[-1] < self.day[place] else 0

    def stated(self, splits: dict[float, float]) -> Iterator[Fault]:
        """Either prices or counts may be adjusted for later splits. The data shows which, and both get one basis."""
        places = {
            day: int(np.searchsorted(self.day, day)) for day in sorted(splits) if self.day[0] < day <= self.day[-1]
        }
        self.is_explained[list(places.values())] = True
        sizes = {day: log(splits[day]) for day in places if splits[day] != 1}
        shown = [
            day for day in sizes if abs(sizes[day]) > DEVIATIONS_WITHIN * self._deviation(places[day], places[day])
        ]
        is_unadjusted = sum(sizes[day] * (sizes[day] + 2 * self.moves[places[day]]) for day in shown) < 0
        for day, size in sizes.items() if shown else ():
            adjusted_until, counted_from = places[day] if is_unadjusted else 0, self._count_change(places[day], size)
            self.mend[:counted_from] += size
            self.mend[:adjusted_until] -= size
            if adjusted_until != counted_from:
                yield Fault("stated_split", day, day, splits[day])

    def _last_count(self, change: int) -> int:
        """The quote from which the count before this one held."""
        counted_on = self.shares_day[change - 1]
        if not np.isnan(counted_on):
            return max(int(np.searchsorted(self.day, counted_on, "right")) - 1, 0)
        start = int(np.searchsorted(self.day, self.day[change] - LATE_DAYS))
        return start + int(np.flatnonzero(np.abs(self.counts[start:change]) > SMALLEST_SPLIT).max(initial=0))

    def _swing(self, place: int) -> float:
        after = np.abs(self.moves[place + 1 : place + 1 + CALM_QUOTES])
        return after.mean() if len(after) else 0.0

    def confirmed(self) -> Iterator[Fault]:
        """A count changes by a ratio, and a day since the last count moved the price by its inverse.

        A share issue after a crash looks the same, but its ratio is no split's, or the price goes on swinging.
        """
        is_stated = self.is_explained.copy()
        for change in np.flatnonzero(np.abs(self.counts) > SMALLEST_SPLIT).tolist():
            size, start = self.counts[change], self._last_count(change) + 1
            is_open = (is_stated | ~self.is_explained) & self.is_one_step
            misses = np.where(is_open, np.abs(self.moves + size), np.inf)[start : change + 1]
            if not len(misses):
                continue
            place, deviation = start + int(misses.argmin()), self._deviation(start, change)
            is_matched = misses.min() < min(DEVIATIONS_WITHIN * deviation, abs(size) / 3)
            # The user has spoken of that day, and the same change of count cannot explain a second fall.
            if is_stated[place] or not (is_matched and abs(size) > DEVIATIONS_BEYOND * deviation):
                continue
            self.is_explained[place] = True
            is_usual = np.abs(RATIOS - abs(size)).min() < (SMALL_SLACK if abs(size) < SMALL_SPLIT else SLACK)
            is_split = (is_usual or abs(size) > ANY_RATIO) and self._swing(place) < SWINGS * deviation
            if is_split:
                self.mend[place:change] += size
            if place < change:
                yield Fault("split" if is_split else "fall_or_split", self.day[place], self.day[change], exp(size))

    def possible(self) -> Iterator[Fault]:
        """A move of a usual split's size that the cap shares,
        and after which the price is calm, as no crash leaves it."""
        is_large = ~self.is_explained & self.is_one_step & (np.abs(self.moves) > USUAL_SPLITS[0] - 0.05)
        for place in np.flatnonzero(is_large & (np.abs(self.counts + self.moves) > np.abs(self.moves) / 2)).tolist():
            move, deviation = self.moves[place], max(self._deviation(place, place), self._swing(place))
            near = self.moves[np.abs(self.day - self.day[place]) <= SOON_UNDONE_DAYS]
            misses = np.abs(USUAL_SPLITS - abs(move))
            is_usual = misses.min() < DEVIATIONS_WITHIN * deviation < abs(move) / 3
            if is_usual and (-near / move).max() < UNDONE:
                yield Fault("possible_split", self.day[place], self.day[place], exp(-move))


def _stretches(day: Floats, factors: Floats) -> Iterator[Fault]:
    starts = np.flatnonzero(np.abs(np.diff(factors, prepend=-1)) > 1e-12 * factors)
    for start, stop in zip(starts, [*starts[1:], len(day)], strict=True):
        if abs(factors[start] - 1) > 1e-12:
            yield Fault("repair", day[start], day[stop - 1], factors[start])


def find_faults(given: Quotes, repairs_quotes: bool, repairs_splits: bool) -> list[Fault]:
    """What was found, and then the `repair` of each stretch. A factor of 0 makes a quote missing."""
    is_quoted = np.isfinite(given.cap) & (given.cap > 0)
    quotes = given if is_quoted.all() else Quotes(*(part[is_quoted] for part in given))
    if len(quotes.day) < 2:
        return []
    faults, factors, is_sound = [], np.ones(len(quotes.day)), quotes.price > 0
    for bad in _bad_quotes(quotes.day, quotes.cap):
        ratio = quotes.cap[bad.start] / quotes.cap[bad.start - 1]
        faults.append(Fault("bad_quote", quotes.day[bad.start], quotes.day[bad.stop - 1], ratio))
        factors[bad], is_sound[bad] = not repairs_quotes, False
    if is_sound.sum() > 1:
        splits = _Splits(Quotes(*(part[is_sound] for part in quotes)))
        faults += splits.stated(_stated_splits(given))
        as_stated = splits.mend.copy()
        faults += [*splits.confirmed(), *splits.possible()]
        # A quote with no price takes the factor of the last one that has.
        latest = np.maximum(np.cumsum(is_sound) - 1, 0)
        factors *= np.exp(splits.mend if repairs_splits else as_stated)[latest]
    return faults + list(_stretches(quotes.day, factors))
