"""The one formula by which a fund moves, after the FDIC's method (FDIC Quarterly 2010)."""

from typing import Any


def next_ratio(ratio: Any, inflow: Any, fund_yield: float, growth: float) -> Any:
    """The fund over the insured amount a year on. `inflow` is the rate less running costs and losses.

    The report copies this expression into its script, so it must be JavaScript too.
    """
    return (ratio * (1 + fund_yield) + inflow) / (1 + growth)
