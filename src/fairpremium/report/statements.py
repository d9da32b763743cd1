"""A printable page for each member, from which it can redo its bill. A page is given its own member's rows alone."""

import hashlib
import re
from collections.abc import Callable, Iterator
from pathlib import Path

import duckdb

from fairpremium.answers import gather_facts
from fairpremium.answers.facts import NAMES, require_scorecards
from fairpremium.answers.legal_bills import zero_divisors
from fairpremium.answers.verdicts import billing_policy, is_borrowed_rate
from fairpremium.errors import InputError
from fairpremium.formatting import Money, counted, some_of
from fairpremium.publishing.output_folder import open_output
from fairpremium.publishing.warehouse import warehouse_files
from fairpremium.records import Record, records
from fairpremium.report.earlier_statements import Replaced, keep_if_changed
from fairpremium.report.pages import template
from fairpremium.report.rule_steps import indicator_steps, outcome_step, version_reasons

CHANGES_SHOWN = 20
BY_SCORECARD = f"""
    with chosen as (
        from (from scorecard_bills semi join fund_policy_rates using (country, fiscal_year))
        where rate_basis is not null and if($1 is null, is_in_force, scorecard = $1)
    ),
    indicators as (
        select now.bank_id, now.scorecard,
            list(struct_insert(now, past := past) order by now.position) as indicators
        from (from scorecard_points semi join chosen using (bank_id, fiscal_year, scorecard)) as now
        left join scorecard_points as past on now.bank_id = past.bank_id and now.scorecard = past.scorecard
            and now.indicator = past.indicator and now.fiscal_year - 1 = past.fiscal_year
        group by all
    ),
    changes as (
        select bank_id, scorecard, list(bill_changes order by kind, cause) as changes from bill_changes group by all
    ),
    earlier as (
        select bank_id, scorecard, fiscal_year + 1 as fiscal_year, contribution as last_bill,
            coalesce(risk_weight, rate_bps) as last_outcome
        from scorecard_bills
    )
    select *, 'scorecard' as kind from chosen join dim_scorecards using (scorecard)
    join {NAMES} using (bank_id)
    left join indicators using (bank_id, scorecard) left join changes using (bank_id, scorecard)
    left join earlier using (bank_id, scorecard, fiscal_year)
    left join (select bank_id, fiscal_year, sheet_date from member_risk) using (bank_id, fiscal_year)
"""
BY_WEIGHTS = """
    select bills.*, 'weights' as kind, bank_name, risk, past, todays_loss_bps, risk.sheet_date
    from member_bills as bills join dim_banks using (bank_id, country) join fund_policy_rates using (country, policy)
    join member_risk as risk on bills.bank_id = risk.bank_id and bills.fiscal_year = risk.fiscal_year
    left join member_risk as past
        on bills.bank_id = past.bank_id and bills.fiscal_year - 1 = past.fiscal_year and past.is_member
    where bills.status = 'ok' and bills.country = ? and policy = ?
"""


def file_name(bank_id: str) -> str:
    """An id that is no safe name on every system gets a digest beside what is left of it."""
    safe = re.sub(r"[^A-Za-z0-9_-]+", "_", bank_id)[:60]
    is_plain = safe == bank_id and not re.fullmatch(r"con|prn|aux|nul|(com|lpt)\d", safe, re.IGNORECASE)
    return f"{safe}.html" if is_plain else f"{safe}-{hashlib.sha256(bank_id.encode()).hexdigest()[:8]}.html"


def _with_rule_steps(bill: Record) -> Record:
    for row in bill["indicators"] or ():
        past = row["past"] or {}
        row |= {"last_value": past.get("value"), "last_year_end_value": past.get("year_end_value")}
        row["steps"] = indicator_steps(bill.get("definition"), row)
    gaps = [row for row in bill["indicators"] or () if row["points"] is None and row["weight"]]
    steps = {"outcome_step": outcome_step(bill), "version_reasons": version_reasons(bill)}
    return bill | steps | {"zero_divisors": zero_divisors(gaps), "is_borrowed": False}


def _rounded_changes(bill: Record, money: Money) -> list[Record]:
    """Each to the smallest unit shown. What rounding leaves over goes to the line that names it."""
    others = [row for row in bill["changes"] if (row["kind"], row["cause"]) != ("other", "extras")]
    lines = [row | {"amount": money.rounded(row["amount"])} for row in others]
    rest = money.rounded(bill["contribution"]) - money.rounded(bill["last_bill"]) - sum(row["amount"] for row in lines)
    return [
        row for row in [*lines, {"kind": "other", "cause": "extras", "amount": money.rounded(rest)}] if row["amount"]
    ]


def _notices(replaced: list[Replaced], unbilled: list[Path]) -> list[str]:
    changed = [
        f"{page.bank_name}: from {page.old_bill} to {page.new_bill}"
        for page in replaced
        if page.old_bill != page.new_bill
    ]
    notices = []
    if changed:
        shown = (
            [*changed[:CHANGES_SHOWN], f"and {len(changed) - CHANGES_SHOWN:,} more"]
            if changed[CHANGES_SHOWN:]
            else changed
        )
        notices.append("\n  ".join([f"{counted(len(changed), 'bill has', 'bills have')} changed:", *shown]))
    if n_others := len(replaced) - len(changed):
        notices.append(f"{counted(n_others, 'statement has', 'statements have')} the same bill, but other figures.")
    if replaced:
        folders = ", ".join(sorted({str(page.kept_as.parent) for page in replaced}))
        notices.append(f"The earlier statements are kept in {folders}.")
    if unbilled:
        names = some_of([str(path) for path in unbilled])
        notices.append(f"These earlier statements are left as they are, but their members now have no bill: {names}.")
    return notices


def _bills(warehouse: duckdb.DuckDBPyConnection, funds: list[Record], rule: str | None) -> Iterator[Record]:
    by_scorecard = records(warehouse, BY_SCORECARD, rule)
    yield from map(_with_rule_steps, by_scorecard)
    ruled = {bill["country"] for bill in by_scorecard}
    for fund in (fund for fund in funds if fund["country"] not in ruled):
        if policy := fund["policies"].get(rule) if rule else billing_policy(fund):
            for bill in records(warehouse, BY_WEIGHTS, fund["country"], policy["policy"]):
                # Earlier releases published neither rate, and no drivers without other banks' figures.
                earlier = {"compared_rate_bps": bill["fair_rate_bps"], "system_rate_bps": bill["todays_loss_bps"]}
                is_borrowed = is_borrowed_rate(fund, policy)
                yield earlier | bill | {"drivers": bill["risk"].get("own_drivers"), "is_borrowed": is_borrowed}


def write_statements(
    warehouse: duckdb.DuckDBPyConnection,
    to: Path,
    banks: list[str],
    rule: str | None,
    on_wait: Callable[[str], None],
    on_notice: Callable[[str], None] = lambda _: None,
) -> list[Path]:
    """`rule` is a scorecard or a policy. Without it, each country's bills are those that the answers give."""
    require_scorecards(warehouse, "statements")
    facts, wanted = gather_facts(warehouse), set(banks)
    bills = [bill for bill in _bills(warehouse, facts.outlooks, rule) if not wanted or bill["bank_id"] in wanted]
    if not bills or wanted - {bill["bank_id"] for bill in bills}:
        whom = ", ".join(sorted(wanted - {bill["bank_id"] for bill in bills})) or "any member"
        raise InputError(
            f"There is no bill for {whom}{f' under {rule}' if rule else ''}. scorecard_bills and member_bills show "
            "who is billed, and under which rules."
        )
    page, taken, written, replaced = template("statement.html"), dict[str, str](), list[Path](), list[Replaced]()
    with open_output(to, on_wait) as folder:
        for bill in bills:
            name = f"{bill['fiscal_year']}/{file_name(bill['bank_id'])}"
            # Ids that differ only in case would share a file on Windows and macOS.
            if taken.setdefault(name.lower(), name) != name:
                name = f"{bill['fiscal_year']}/{file_name(bill['bank_id'] + ' ')}"
            (folder.staging / name).parent.mkdir(exist_ok=True)
            money = facts.money(bill["country"])
            changes = _rounded_changes(bill, money) if bill.get("changes") else None
            text = page.render(bill=bill, changes=changes, facts=facts, money=money.exactly)
            (folder.staging / name).write_text(text, encoding="utf-8")
            written.append(folder.path / name)
        folder.refuse_foreign(names := [path.relative_to(folder.path).as_posix() for path in written])
        for bill, name in zip(bills, names, strict=True):
            replaced += filter(None, [keep_if_changed(bill["bank_name"], name, folder.path, folder.staging)])
        folder.publish(sources=warehouse_files(warehouse))
    beside = {path for year in {path.parent for path in written} for path in year.glob("*.html")}
    for notice in _notices(replaced, [] if wanted else sorted(beside - set(written))):
        on_notice(notice)
    return written
