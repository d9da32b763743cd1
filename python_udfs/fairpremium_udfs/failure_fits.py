"""Fits each requested failure logit, for the dbt Python model. SQL has chosen the rows, the terms and the dates."""

from contextlib import suppress
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from fairpremium_udfs.numerics.failures.learning import OWN_SPREAD, SHIPPED_SPREAD, Beliefs, learn_logit, level_shifts
from fairpremium_udfs.numerics.failures.signed_logit import NO_GROUPS, LogitFit, NoMaximumError, cluster_scores
from fairpremium_udfs.numerics.kernel import Floats, Integers
from fairpremium_udfs.threads import map_threads

Row = dict[str, Any]
DOUBLES = pa.list_(pa.float64())
FITS = pa.struct(
    {
        **dict.fromkeys(["ratio_set", "origin"], pa.string()),
        **dict.fromkeys(["years_ahead", "real_time_year", "first_year", "last_year"], pa.int32()),
        **dict.fromkeys(["n_bank_years", "n_closures"], pa.int64()),
        **dict.fromkeys(["terms", "countries"], pa.list_(pa.string())),
        "mean_constant": pa.float64(),
        **dict.fromkeys(["coefficients", "means", "sds", "constants", "level_shifts"], DOUBLES),
        **dict.fromkeys(["standard_errors", "clustered_errors", "constant_errors"], DOUBLES),
    }
)
# However many closures the input has, a later year ahead that sees fewer than this keeps its prior.
FEWEST_WITHOUT_PRIOR = 30


class _Sample(NamedTuple):
    """Oldest first, so that what was known on a date is the first part."""

    values: Floats
    """NaN where the country did not report the term that year."""
    countries: Integers
    days: np.ndarray
    years: Integers
    closed_in: Floats
    first_year_seen: Integers
    n_years_seen: Integers

    def where(self, rows: Any) -> "_Sample":
        return _Sample(*(column[rows] for column in self))

    def at_risk(self, ahead: int) -> "_Sample":
        return self.where(~(self.closed_in < ahead) & (self.first_year_seen <= ahead) & (ahead <= self.n_years_seen))

    def until(self, day: Any) -> "_Sample":
        return self.where(slice(int(np.searchsorted(self.days, np.datetime64(day), side="right"))))


def _moments(values: Floats) -> tuple[Floats, Floats]:
    """Of each term where it is known. One that never is, or never varies, gets a spread of 1."""
    is_known, each = ~np.isnan(values), np.ones(len(values))
    counts = np.maximum(each @ is_known, 1)
    means = each @ (centred := np.where(is_known, values, 0.0)) / counts
    np.subtract(centred, means, out=centred, where=is_known)
    sds = np.sqrt(np.einsum("ij,ij->j", centred, centred) / counts)
    return means, np.where(sds > 1e-9 * np.abs(means), sds, 1.0)


def _stands_alone(request: Row, known: _Sample, counted: _Sample) -> tuple[bool, np.ndarray]:
    """Whether there are closures enough to do without the prior, for the level and for each term."""
    enough, ahead = request["closures_to_stand_alone"], request["years_ahead"]
    closures = known.values[known.closed_in == ahead]
    if request["pool"] == "us":
        return len(closures) >= enough, np.full(closures.shape[1], True)
    in_all, least = counted.values[counted.closed_in == 1], min(enough, FEWEST_WITHOUT_PRIOR)
    by_term = (np.isfinite(in_all).sum(axis=0) >= enough) & (np.isfinite(closures).sum(axis=0) >= least)
    return len(in_all) >= enough and len(closures) >= least, by_term


def _errors(fit: LogitFit, design: Floats, outcome: Floats, known: _Sample, levels: Floats) -> Row:
    """`levels` turns the coefficients into each country's constant."""
    n_terms, groups = design.shape[1], known.countries if len(fit.coefficients) > design.shape[1] else NO_GROUPS
    scores = cluster_scores(design, outcome, fit.coefficients, np.unique(known.years, return_inverse=True)[1], groups)
    found, mean_level = {}, levels.mean(axis=0)
    for name, given in {"standard_errors": None, "clustered_errors": scores}.items():
        of_constant = np.sqrt(mean_level @ fit.covariance(given) @ mean_level)
        found[name] = np.append(of_constant, fit.standard_errors(given)[1:n_terms])
    return found | {"constant_errors": np.sqrt(np.diag(levels @ fit.covariance() @ levels.T))}


class _Chain:
    """One set of terms and one year ahead. Each fit has the rows of the one before and more, and starts from it."""

    def __init__(self, sample: _Sample, names: list[str], first: Row) -> None:
        self.terms, self.names = first["terms"], names
        sample = sample._replace(values=sample.values[:, [term["place"] - 1 for term in self.terms]])
        self.rows, self.closures = sample.at_risk(first["years_ahead"]), sample.where(sample.closed_in == 1)
        self.starts: dict[bytes, Floats] = {}

    def _shipped(self, name: str) -> Floats:
        """NaN for a term of the user's own."""
        return np.array([term[name] for term in self.terms], dtype=float)

    def _learn(self, request: Row, known: _Sample, is_level_free: bool, is_free: np.ndarray) -> Row:
        present, countries = np.unique(known.countries, return_inverse=True)
        known, names = known._replace(countries=countries), [self.names[place] for place in present]
        slopes, outcome = self._shipped("centre"), (known.closed_in == request["years_ahead"]).astype(float)
        own_means, own_sds = _moments(known.values)
        is_own = np.isnan(self._shipped("sd"))
        means = np.where(is_own | is_free, own_means, self._shipped("mean"))
        spreads = np.where(is_own, OWN_SPREAD / own_sds, SHIPPED_SPREAD / self._shipped("sd"))
        stated = {level["country"]: level["shift"] for level in request["shifts"]}
        shifts, constant = np.array([stated.get(name, 0.0) for name in names]), request["constant"] or 0.0
        beliefs = Beliefs(constant + shifts, slopes, np.where(is_free, np.inf, spreads), means, is_level_free)
        design = np.ones((len(outcome), len(means) + 1))
        design[:, 1:] = np.where(np.isnan(known.values), means, known.values)

        alike = present.tobytes() + is_free.tobytes()
        fit = learn_logit(design, outcome, countries, self._shipped("sign"), beliefs, self.starts.get(alike))
        self.starts[alike] = fit.coefficients
        each = np.eye(len(fit.coefficients))
        levels = each[:1] + (each[design.shape[1] :] if len(names) > 1 else 0)
        found = {
            **request,
            "origin": "own" if is_level_free else "blended",
            "terms": [term["term"] for term in self.terms],
            "coefficients": fit.coefficients[1 : design.shape[1]],
            "means": means,
            "sds": own_sds,
            "countries": names,
            "constants": levels @ fit.coefficients,
            "mean_constant": (levels @ fit.coefficients).mean(),
            "n_bank_years": len(outcome),
            "n_closures": int(outcome.sum()),
            "first_year": known.years.min(),
            "last_year": known.years.max(),
        }
        if request["pool"] != "us":
            found["level_shifts"] = level_shifts(design @ np.append(constant, slopes), outcome, countries, shifts)
        return found | (_errors(fit, design, outcome, known, levels) if request["real_time_year"] is None else {})

    def _news(self, request: Row, known: _Sample) -> _Sample:
        """The prior already holds the US years that it was fitted on, and a calm few must not count twice."""
        if "US" not in self.names or np.isnan(self._shipped("sd")).any():
            return known
        first, last = request["shipped_years"]
        return known.where((known.countries != self.names.index("US")) | (known.years < first) | (known.years > last))

    def fit(self, request: Row) -> Row | None:
        """None if nothing is known yet, or if a backtest of the US would need the prior."""
        known = self.rows.until(request["last_sheet_date"])
        is_level_free, is_free = _stands_alone(request, known, self.closures.until(request["last_counted_date"]))
        if is_level_free:
            with suppress(NoMaximumError):
                return self._learn(request, known, True, is_free)
        if request["pool"] == "us" or not len((news := self._news(request, known)).days):
            return None
        return self._learn(request, news, False, np.zeros_like(is_free))


def fit_failure_models(requests: list[Row], sample: pa.Table) -> pa.Table:
    sample = sample.sort_by([("sheet_date", "ascending"), ("bank_id", "ascending")])
    names = sorted(pc.unique(sample["country"]).to_pylist())
    values = sample["term_values"].combine_chunks().flatten().to_numpy(zero_copy_only=False)
    countries = pc.index_in(sample["country"], pa.array(names, sample["country"].type)).to_numpy().astype(np.int64)
    others = ("sheet_date", "fiscal_year", "closed_in", "first_year_seen", "n_years_seen")
    everyone = _Sample(
        values.reshape(len(sample), -1 if names else 0), countries, *(sample[n].to_numpy() for n in others)
    )
    is_us = countries == (names.index("US") if "US" in names else -1)
    pools = {"all": everyone, "us": everyone.where(is_us), "abroad": everyone.where(~is_us)}

    def chain(request: Row) -> tuple[str, str, int]:
        return request["pool"], request["ratio_set"], request["years_ahead"]

    def fit_in_turn(group: list[Row]) -> list[Row]:
        fitter = _Chain(pools[group[0]["pool"]], names, group[0])
        return list(filter(None, map(fitter.fit, group)))

    answerable = [request for request in requests if len(pools[request["pool"]].days)]
    ordered = sorted(
        answerable, key=lambda request: (chain(request), request["last_sheet_date"], request["real_time_year"])
    )
    chains = sorted((list(group) for _, group in groupby(ordered, chain)), key=len, reverse=True)
    fits = [fit for found in map_threads(fit_in_turn, chains) for fit in found]
    return pa.Table.from_struct_array(pa.array(fits, FITS, from_pandas=True))
