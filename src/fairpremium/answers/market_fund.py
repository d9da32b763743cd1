"""The fund at share prices, which is a second opinion where the accounts cannot be scored."""

from fairpremium.answers.facts import Facts
from fairpremium.formatting import base_name, chance, counted, percent
from fairpremium.records import Record

# A few banks dominate when they make up this much of a loss.
DOMINANT_SHARE = 0.5
FEW_BANKS = 5
ONLY_LISTED = "This counts listed banks only, and understates the risk when markets are calm."


def _fund(facts: Facts, row: Record, balance: float) -> str:
    return f"the {row['fund_balance_year']} fund of {facts.money(row['country'])(balance)}{facts.where(row)}"


def market_fund_caveat(row: Record) -> str:
    doubts = [ONLY_LISTED]
    if (row["top_two_share_of_loss"] or 0) > DOMINANT_SHARE and row["n_banks"] > FEW_BANKS:
        doubts.append(f"Two banks make up {percent(row['top_two_share_of_loss'], 0)} of the expected loss.")
    if row["n_banks_without_equity"]:
        doubts.append(
            f"{counted(row['n_banks_without_equity'], 'bank has', 'banks have')} almost no equity left, which the "
            f"model prices badly."
        )
    return " ".join(doubts)


def market_answer(facts: Facts, row: Record) -> tuple[str, str]:
    """A sentence, and its detail."""
    money, base = facts.money(row["country"]).roughly, base_name(row["insured_basis"])
    period = "a year" if facts.assumptions["horizon"] == 1 else f"{facts.assumptions['horizon']:g} years"
    loss = (
        f"the expected loss on {counted(row['n_banks'], 'listed bank')} is {money(row['expected_loss'])} over {period}"
    )
    if row["fund_balance"] is None:
        answer = f"At share prices of {row['fiscal_year']}{facts.where(row)}, {loss}."
        detail = (
            f"Paying 99% of that takes {money(row['reserve_99'])} ({percent(row['reserve_ratio_99'], 2)} of {base})."
        )
    else:
        answer = (
            f"At share prices of {row['fiscal_year']}, the chance that {_fund(facts, row, row['fund_balance'])} "
            f"runs out within {period} is {chance(row['fund_exhaustion_probability'])}."
        )
        detail = f"{loss[0].upper()}{loss[1:]}, and the fund would pay {percent(row['fund_coverage'], 0)} of it."
    return answer, detail


def at_share_prices(facts: Facts, row: Record) -> str:
    return " ".join(market_answer(facts, row))
