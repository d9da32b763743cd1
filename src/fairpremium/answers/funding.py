"""Whether the fund is enough, what rate reaches the target, and who pays what."""

import duckdb

from fairpremium.answers.facts import LEADING_POLICY, Answer, Facts
from fairpremium.formatting import base_name, bps, chance, counted, percent, words
from fairpremium.records import Record, records

# A few banks dominate when they make up this much of a loss.
DOMINANT_SHARE = 0.5
FEW_BANKS = 5
NO_MEMBERS = "No bank in the latest year is a member with deposits."
UNSCORED = (
    "The accounts lack the figures to score most members, so each is counted at a long-run average. Take it "
    "as a rough guide."
)


def _fund(facts: Facts, row: Record, balance: float) -> str:
    return f"the {row['fund_balance_year']} fund of {facts.money(row['country'])(balance)}{facts.where(row)}"


def _outlook_caveat(facts: Facts, row: Record) -> str:
    doubts = []
    if row["fund_balance_year"] is not None and row["fund_balance_year"] < row["fiscal_year"]:
        doubts.append(f"The fund balance is that of {row['fund_balance_year']}, not {row['fiscal_year']}.")
    if row["is_level_borrowed"]:
        doubts.append("The level of risk is borrowed from US banks; set failure_rate in schemes to use your own.")
    elif row["is_loss_rate_borrowed"]:
        doubts.append("Every closure is costed at the US mean, which overstates the loss on a large bank.")
    if row["is_record_hindsight"]:
        doubts.append("The model was fitted with hindsight, on the same years.")
    if (row["top_three"] or 0) > DOMINANT_SHARE and row["n_members"] > FEW_BANKS:
        doubts.append(f"Three banks make up {percent(row['top_three'], 0)} of the worst losses{facts.where(row)}.")
    return " ".join([*doubts, "These are net costs, not the cash needed to pay depositors."])


def _by_accounts(facts: Facts) -> tuple[str, str, str]:
    row = facts.outlooks[0]
    money, base = facts.money(row["country"]), base_name(row["insured_basis"])
    need = f"{money(row['loss_p99'])} ({percent(row['loss_p99_ratio'], 2)} of {base})"
    hindsight = " as fitted with hindsight" * row["is_record_hindsight"]
    worst = (
        f"At the risk of {row['worst_year']}, the worst year on record{hindsight}, "
        f"it would take {money(row['worst_year_need'])} ({percent(row['worst_year_need_ratio'], 2)})."
    )
    worst = worst if row["worst_year"] != row["fiscal_year"] else "No earlier year on record was riskier."
    expected = f"The expected loss over five years is {money(row['expected_loss'])}."
    detail = f"{worst} {expected}"
    if row["fund_balance_year"] is None:
        answer = (
            f"At today's risk, a fund of {need} would bear five years' losses{facts.where(row)} 99 times in "
            f"100. {worst}"
        )
        return answer, f"No fund balance was given to set against that. {expected}", _outlook_caveat(facts, row)
    funded = [other for other in facts.outlooks if other["fund_balance_year"] is not None and other["is_scored"]]
    n_short = sum(other["opening_fund"] < other["loss_p99"] for other in funded)
    fund = _fund(facts, row, row["opening_fund"])
    is_short = row["opening_fund"] < row["loss_p99"]
    verdict = (
        f"{fund} is {'less than' if is_short else 'at least'} the {need} that bears five years' losses 99 times in 100."
    )
    if len(funded) > 1:
        answer = (
            f"{len(funded) - n_short or 'None'} of the {len(funded)} funds could bear five years' losses 99 "
            f"times in 100, with no new premiums."
        )
        return answer, f"The weakest: {verdict} {detail}", _outlook_caveat(facts, row)
    opening = "No" if is_short else "Yes" if row["opening_fund"] >= row["worst_year_need"] else "For now"
    return f"{opening}: {verdict}", detail, _outlook_caveat(facts, row)


def market_fund_caveat(row: Record) -> str:
    doubts = ["It counts listed banks only, and melts in calm years."]
    if (row["top_two_share_of_loss"] or 0) > DOMINANT_SHARE and row["n_banks"] > FEW_BANKS:
        doubts.append(f"Two banks make up {percent(row['top_two_share_of_loss'], 0)} of the expected loss.")
    if row["n_banks_without_equity"]:
        doubts.append(
            f"{counted(row['n_banks_without_equity'], 'bank has', 'banks have')} almost no equity left, which the "
            f"model prices badly."
        )
    return " ".join(doubts)


def _by_market(facts: Facts) -> tuple[str, str, str]:
    row = facts.market_funds[0]
    money, base = facts.money(row["country"]), base_name(row["insured_basis"])
    period = "a year" if facts.assumptions["horizon"] == 1 else f"{facts.assumptions['horizon']:g} years"
    loss = (
        f"the expected loss on {counted(row['n_banks'], 'listed bank')} is {money(row['expected_loss'])} over {period}"
    )
    if row["fund_balance"] is None:
        answer = f"No fund balance was given. At share prices of {row['fiscal_year']}{facts.where(row)}, {loss}."
        detail = (
            f"Paying 99% of that takes {money(row['reserve_99'])} ({percent(row['reserve_ratio_99'], 2)} of {base})."
        )
    else:
        answer = (
            f"At share prices of {row['fiscal_year']}, the chance that {_fund(facts, row, row['fund_balance'])} "
            f"runs out within {period} is {chance(row['fund_exhaustion_probability'])}."
        )
        detail = f"{loss[0].upper()}{loss[1:]}, and the fund would pay {percent(row['fund_coverage'], 0)} of it."
        if row["fund_balance"] < 0:
            answer = f"No: {_fund(facts, row, row['fund_balance'])} is already below zero."
    for outlook in (outlook for outlook in facts.outlooks if outlook["country"] == row["country"]):
        detail += (
            f" If members were closed at a long-run average rate, bearing five years' losses 99 times in 100 would "
            f"take {percent(outlook['loss_p99_ratio'], 1)} of {base_name(outlook['insured_basis'])}."
        )
    return answer, detail, market_fund_caveat(row)


def is_the_fund_enough(facts: Facts) -> Answer:
    question = "Is the fund enough?"
    if facts.market_funds and not facts.has_scores:
        answer, detail, caveat = _by_market(facts)
    elif facts.outlooks:
        answer, detail, caveat = _by_accounts(facts)
        caveat = caveat if facts.has_scores else UNSCORED
    else:
        return Answer("fund", question, NO_MEMBERS, "", "")
    unit = "" if facts.info["money_unit"] else " Money is in the unit of the input."
    return Answer("fund", question, answer + unit, detail, caveat)


def _start(facts: Facts, row: Record) -> str:
    if row["fund_balance_year"] is None:
        return "It starts from zero, as no fund balance was given."
    fund = f"{facts.money(row['country'])(row['opening_fund'])} ({percent(row['opening_fund_ratio'], 2)})"
    return f"It starts from {fund}, the balance of {row['fund_balance_year']}."


def what_rate(facts: Facts) -> Answer:
    question = "What rate reaches the target?"
    if not facts.outlooks:
        return Answer("rate", question, NO_MEMBERS, "", "")
    row, terms = facts.outlooks[0], facts.assumptions
    target = f"the target of {percent(row['target_ratio'], 2)} of {base_name(row['insured_basis'])}{facts.where(row)}"
    reaches = f"within {counted(row['years_to_target'], 'year')}, with {percent(row['confidence'], 0)} confidence"
    answer = {
        "target_already_met": f"None is needed: {target} is already met. Still standing at it "
        f"{reaches.replace('within', 'in')}, takes {bps(row['holding_rate_bps'])} bp a year.",
        "out_of_reach": (
            f"No rate up to {terms['max_rate_bps']:g} bp reaches {target} {reaches}. It would take "
            f"{bps(row['needed_rate_bps'])} bp."
        ),
    }.get(row["policy_status"], f"A flat {bps(row['needed_rate_bps'])} bp a year reaches {target} {reaches}.")
    detail = f"{_start(facts, row)} Expected losses alone cost {bps(row['fair_rate_bps'])} bp a year."
    if row["policy_status"] == "ok":
        detail += (
            f" At this rate, the chance that the fund runs out within ten years is "
            f"{chance(row['exhaustion_probability'])}."
        )
    if row["target_source"] == "default":
        detail += " The target is only our default; set target_ratio in schemes."
    if len(facts.outlooks) > 1:
        rates = [other["needed_rate_bps"] for other in facts.outlooks]
        detail += f" Across the {len(rates)} countries the rate runs from {bps(min(rates))} to {bps(max(rates))} bp."
    assumed = (
        f"It assumes today's mix of banks, growth of {percent(terms['deposit_growth'])}, a yield of "
        f"{percent(terms['fund_yield'])} and running costs of {terms['running_costs_bps']:g} bp."
    )
    return Answer("rate", question, answer, detail, assumed if row["is_scored"] else UNSCORED)


def _undercharged(warehouse: duckdb.DuckDBPyConnection) -> str:
    sentences = []
    for group in records(
        warehouse,
        """select method = 'accounts' as is_unlisted, count(*) as n, count(*) filter (subsidy_bps > 0) as n_under
        from bank_subsidies semi join watch_list using (bank_id, fiscal_year, method)
        where is_explicit is not false group by all order by 1""",
    ):
        banks, measure = (
            ("unlisted member", "fair rate from accounts")
            if group["is_unlisted"]
            else ("listed bank", "put-option premium")
        )
        sentences.append(
            f" The official rate is below the {measure} for {group['n_under']:,} of {counted(group['n'], banks)}."
        )
    return "".join(sentences)


def who_pays(warehouse: duckdb.DuckDBPyConnection, facts: Facts) -> Answer:
    question = "Who pays what?"
    if not facts.outlooks:
        return Answer("bills", question, NO_MEMBERS, "", "")
    row, floor, cap = facts.outlooks[0], facts.assumptions["risk_weight_floor"], facts.assumptions["risk_weight_cap"]
    (bills,) = records(
        warehouse,
        """select count(*) as n, count(*) filter (extra_over_flat > 1e-9 * contribution) as n_more,
            min(rate_bps) as lowest, max(rate_bps) as highest, count(*) filter (risk_weight >= ?) as n_capped,
            list_sum(max(contribution, 10)) / nullif(sum(contribution), 0) as top_ten
        from member_bills where policy = ? and country = ? and status = 'ok'""",
        cap,
        LEADING_POLICY,
        row["country"],
    )
    if not row["yearly_target"] or not bills["n"]:
        answer = f"Nobody{facts.where(row)} need pay to reach the target."
        detail = f"The table has the bills under other policies, such as “{words('fair_rate')}”."
    else:
        answer = (
            f"{counted(bills['n'], 'member pays', 'members pay')} {facts.money(row['country'])(row['yearly_target'])} "
            f"next year{facts.where(row)}, at {bps(bills['lowest'])} to {bps(bills['highest'])} bp each."
        )
        detail = f"{counted(bills['n_more'], 'pays', 'pay')} more than at a flat rate."
        if bills["n"] > 2 * 10:
            detail += f" The ten largest bills are {percent(bills['top_ten'], 0)} of the total."
    caveat = (
        f"Risk weights are held between {floor:g} and {cap:g}, and "
        f"{counted(bills['n_capped'], 'member is', 'members are')} "
        "at the cap, so the riskiest pay less than their share of the risk."
    )
    caveat = (
        caveat if bills["n_capped"] else f"Risk weights rest on the accounts alone, held between {floor:g} and {cap:g}."
    )
    unscored = "Most members could not be scored, so their rates differ only by what a closure would cost."
    return Answer(
        "bills", question, answer, detail + _undercharged(warehouse), caveat if row["is_scored"] else unscored
    )
