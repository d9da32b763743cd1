"""Module paths of earlier releases, each of which imports as the very module that now has its job."""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

PACKAGE = "fairpremium."
NEW_PATHS = {
    "absent_inputs": "building.absent_inputs",
    "assumptions": "config.assumptions",
    "catalog": "config.catalog",
    "console": "terminal.console",
    "databases": "publishing",
    "databases.postgres": "publishing.postgres",
    "dbt_process": "building.dbt_process",
    "dbt_shortcuts": "building.dbt_shortcuts",
    "dbt_worker": "building.dbt_worker",
    "export": "publishing.export",
    "inputs.blocks": "inputs.layouts.blocks",
    "inputs.cells": "inputs.values.cells",
    "inputs.conventions": "inputs.values.conventions",
    "inputs.cross_checks": "inputs.rows.cross_checks",
    "inputs.dates": "inputs.values.dates",
    "inputs.encodings": "inputs.formats.encodings",
    "inputs.headings": "inputs.layouts.headings",
    "inputs.labels": "inputs.values.labels",
    "inputs.limits": "inputs.formats.limits",
    "inputs.merging": "inputs.rows.merging",
    "inputs.numbers": "inputs.values.numbers",
    "inputs.parquet_files": "inputs.formats.parquet_files",
    "inputs.sheets": "inputs.formats.sheets",
    "inputs.text_files": "inputs.formats.text_files",
    "inputs.typed_rows": "inputs.values.typed_rows",
    "inputs.workbooks": "inputs.formats.workbooks",
    "lineage": "building.lineage",
    "output_folder": "publishing.output_folder",
    "parsed_project": "building.parsed_project",
    "preview": "terminal.preview",
    "project": "config.project",
    "publishing.addresses": "config.addresses",
    "query": "publishing.query",
    "raw_database": "building.raw_database",
    "resources": "config.resources",
    "settings": "config.settings",
    "summary": "terminal.summary",
    "warehouse": "publishing.warehouse",
}


class OldPaths:
    """A finder and loader for `sys.meta_path`."""

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        is_old = name.startswith(PACKAGE) and name.removeprefix(PACKAGE) in NEW_PATHS
        return ModuleSpec(name, self) if is_old else None  # type: ignore[arg-type]

    def create_module(self, _: ModuleSpec) -> None:
        """Python's blank module will do, since it is replaced at once."""

    def exec_module(self, blank: ModuleType) -> None:
        sys.modules[blank.__name__] = import_module(PACKAGE + NEW_PATHS[blank.__name__.removeprefix(PACKAGE)])
