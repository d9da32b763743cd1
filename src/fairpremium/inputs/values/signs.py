"""Signs as ledgers write them: deductions in brackets, and credits as negative numbers."""

import duckdb

from fairpremium.inputs.contract import BALANCES, CREDITS, DEBTS, DEDUCTIONS
from fairpremium.inputs.layouts import Layout
from fairpremium.quoting import identifier


def on_its_own_side(name: str, number: str) -> str:
    """SQL for a number that may be marked CR, DR, C or D. It was read with credits negative, as suits an asset."""
    cell = f"cells.{identifier(name)}"
    return f"if(right({cell}, 1) in ('C', 'D', 'R'), -1, 1) * {number}" if name in CREDITS else number


def turned_columns(
    connection: duckdb.DuckDBPyConnection, layouts: list[Layout], numbers: dict[str, str]
) -> list[set[str]]:
    """For each source. `numbers` is the SQL of each column. Equity and income turn only where debts are negative."""
    names = [name for name in (*DEBTS, *DEDUCTIONS, *BALANCES) if name in numbers]
    turned: list[set[str]] = [set() for _ in layouts]
    if not names:
        return turned
    signs = ", ".join(f"sign({numbers[name]}) as {name}" for name in names)
    means = ", ".join(f"sum({name}) / nullif(sum(abs({name})), 0)" for name in names)
    for source, *found in connection.execute(
        f"select source, {means} from (select source, {signs} from cells) group by source"
    ).fetchall():
        layout = layouts[source]
        mean = {n: m for n, m in zip(names, found, strict=True) if m and n not in layout.source.settings.scale}
        turned[source] = {name for name in (*DEBTS, *DEDUCTIONS) if mean.get(name) == -1}
        if turned[source] & set(DEBTS[:2]):
            turned[source] |= {name for name in BALANCES if mean.get(name, 0) < 0}
        if turned[source]:
            layout.warnings.append(
                f"signs turned in {', '.join(name for name in names if name in turned[source])}, which are written "
                "as a ledger's deductions or credits. To keep a column as it is, give it a `scale` of 1"
            )
    return turned
