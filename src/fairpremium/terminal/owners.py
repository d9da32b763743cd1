"""What `check` shows of ownership: each bank's largest holder in its latest register, and the class that follows."""

import duckdb

from fairpremium.config.project import OWN_SCHEMA
from fairpremium.formatting import counted
from fairpremium.records import Record, records


def largest_owners(build: duckdb.DuckDBPyConnection) -> list[Record]:
    return records(
        build,
        f"""select bank_id, if(year(valid_from) > 1, valid_from, null) as date, largest_name as owner_name,
            largest_type as owner_type, largest_pct as share_pct, ownership_class, ownership_band
        from {OWN_SCHEMA}.int_registers qualify valid_from = max(valid_from) over (partition by bank_id)
        order by bank_id""",
    )


def _holder(owner: Record) -> str:
    if owner["share_pct"] is None:
        return "no holder's stake is known"
    if owner["owner_type"] == "dispersed":
        return "no holder but the free float"
    return f"{owner['owner_name'] or 'an unnamed holder'} ({owner['owner_type']}) holds {owner['share_pct']:g}%"


def print_owners(owners: list[Record], n_banks: int) -> None:
    if not owners:
        return
    print("Each bank's largest owner in its latest register, and the class that follows:")
    for owner in owners:
        dated = f" from {owner['date']}" if owner["date"] else ""
        print(f"  {owner['bank_id']}: {_holder(owner)}{dated}, so it is {owner['ownership_class'].replace('_', ' ')}.")
    if n_banks > len(owners):
        print(f"  The class of {counted(n_banks - len(owners), 'other bank')} is unknown, for lack of ownership rows.")
