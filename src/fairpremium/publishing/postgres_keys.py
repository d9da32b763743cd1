"""The foreign keys from our tables in PostgreSQL to the two dimensions, from which BI tools learn how to join them."""

from typing import Any

from fairpremium.config.catalog import marts
from fairpremium.quoting import identifier

# Countries first, since the banks point at them.
DIMENSIONS = {"dim_countries": "country", "dim_banks": "bank_id"}
PREFIX = "fairpremium_"


class DimensionKeys:
    def __init__(self, cursor: Any, schema: str) -> None:
        self._cursor, self._schema = cursor, schema
        self._known: list[tuple[str, str, str]] | None = None

    def declared(self) -> list[tuple[str, str, str]]:
        """Every foreign key between the schema's tables, as it stood at first: its name, its table and its parent."""
        if self._known is None:
            self._known = self._cursor.execute(
                """select conname, child.relname, parent.relname from pg_constraint
                join pg_class as child on child.oid = conrelid join pg_class as parent on parent.oid = confrelid
                join pg_namespace on pg_namespace.oid = child.relnamespace and pg_namespace.oid = parent.relnamespace
                where nspname = %s and conrelid != confrelid""",
                [self._schema],
            ).fetchall()
        return self._known

    def children(self, dimension: str) -> list[str]:
        """The tables that point at it by a key of ours."""
        ours = f"{PREFIX}{DIMENSIONS.get(dimension)}"
        return [child for name, child, parent in self.declared() if (name, parent) == (ours, dimension)]

    def declare(self, table: str, exported: list[str]) -> None:
        """Only between tables of one export, which agree. The checks of the input can name what is in neither list."""
        if table not in marts() or marts()[table].group == "quality":
            return
        schema, linked = identifier(self._schema), {(child, parent) for _, child, parent in self.declared()}
        for dimension, key in DIMENSIONS.items():
            has_key = table != dimension and any(column.name == key for column in marts()[table].columns)
            if has_key and dimension in exported and (table, dimension) not in linked:
                self._cursor.execute(
                    f"alter table {schema}.{table} add constraint {PREFIX}{key} "
                    f"foreign key ({key}) references {schema}.{dimension} ({key})"
                )
