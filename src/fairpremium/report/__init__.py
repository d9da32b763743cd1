"""report.html: one file that opens offline, drawn from the published marts alone."""

from pathlib import Path

import duckdb
import jinja2

from fairpremium import formatting
from fairpremium.report.charts import draw_figures, vega_lite_version
from fairpremium.report.findings import gather_findings

REPORT_NAME = "report.html"


def chart_library() -> str:
    """Vega and Vega-Lite as one script. It takes seconds, so a run makes it while dbt works."""
    import vl_convert

    bundle = vl_convert.javascript_bundle(vl_version=vega_lite_version())  # type: ignore[call-arg]
    return bundle.replace("</script", r"<\/script")


def write_report(warehouse: duckdb.DuckDBPyConnection, target: Path, library: str) -> None:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent / "templates"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "allow_nan": False}
    for name in ("bps", "percent", "amount", "words", "counted"):
        environment.filters[name] = getattr(formatting, name)
    findings = gather_findings(warehouse)
    figures = draw_figures(warehouse, findings)
    page = environment.get_template("report.html").render(**findings, figures=figures, library=library)
    target.write_text(page, encoding="utf-8")
