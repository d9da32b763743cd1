"""What the fairpremium on the path offers to programs. Run as a script, it prints the record of a release.

Its argument is the JSON summary of a run of the simulated example.
"""

import ast
import json
import sys
from pathlib import Path

import duckdb
import typer
from fairpremium.project import read_yaml

import fairpremium_udfs
from fairpremium import assumptions, cli, settings  # The oldest paths, which every release has.
from fairpremium.inputs.contract import input_tables

FUNCTIONS = "select distinct function_name, parameter_types::varchar, return_type from duckdb_functions()"


def _commands():
    group = typer.main.get_command(cli.app)
    for name, command in {"": group, **group.commands}.items():
        words = [word for parameter in command.params for word in parameter.opts if word.startswith("-")]
        variables = [f"${parameter.envvar}" for parameter in command.params if parameter.envvar]
        n_arguments = sum(parameter.param_type_name == "argument" for parameter in command.params)
        yield f"command {name}", [*words, *variables, *(f"argument {n + 1}" for n in range(n_arguments))]


def _functions():
    with duckdb.connect() as connection:
        built_in = set(connection.sql(FUNCTIONS).fetchall())
        fairpremium_udfs.register(connection)
        return sorted(" ".join(row) for row in set(connection.sql(FUNCTIONS).fetchall()) - built_in)


def _tables(warehouse):
    with duckdb.connect(warehouse, read_only=True) as connection:
        return connection.sql("""select 'table ' || table_name,
            list(column_name || ' ' || data_type order by column_index)
            from duckdb_columns() where not internal group by all order by all""").fetchall()


def modules(checkout):
    """By module, the public functions and classes that it defines."""
    found = {}
    for root in (checkout / "src", checkout / "python_udfs"):
        for path in root.rglob("*.py"):
            name = ".".join(path.relative_to(root).with_suffix("").parts).removesuffix(".__init__")
            defined = [
                n.name for n in ast.parse(path.read_text()).body if isinstance(n, ast.FunctionDef | ast.ClassDef)
            ]
            found[name] = [member for member in defined if not member.startswith("_")]
    del found["fairpremium.__main__"]
    return found


def offered(summary):
    variables = read_yaml("dbt_project.yml")["vars"]
    return {
        **dict(_commands()),
        "settings": [*settings.Settings.model_fields, *settings.SourceSettings.model_fields],
        "vars": [f"{name}={variables[name]}" for name in assumptions.rules()],
        "presets": [f"{name} {key}={value}" for name, own in assumptions.PRESETS.items() for key, value in own.items()],
        "functions": _functions(),
        "json": [f"{key} {type(value).__name__}" for key, value in summary.items()],
        **{f"json {key}": list(summary[key]) for key in ("outputs", "priced", "seconds", "input_rows")},
        **{f"json {key}": list(summary[key][0]) for key in ("riskiest", "not_priced")},
        **{f"input {name}": [column.name for column in table.columns] for name, table in input_tables().items()},
        **dict(_tables(summary["outputs"]["warehouse"])),
    }


if __name__ == "__main__":
    record = offered(json.loads(Path(sys.argv[1]).read_text()))
    print("{", ",\n".join(f"{json.dumps(key)}: {json.dumps(value)}" for key, value in record.items()), "}", sep="\n")
