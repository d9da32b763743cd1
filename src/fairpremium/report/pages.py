"""The HTML templates, in which users' text is always escaped."""

import base64
import gzip
import json
from functools import cache
from pathlib import Path

import jinja2

from fairpremium import formatting

FILTERS = ("bps", "percent", "chance", "amount", "figure", "factor", "words", "counted", "base_name")


@cache
def _templates() -> dict[str, jinja2.Template]:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent / "templates"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "allow_nan": False}
    environment.filters |= {name: getattr(formatting, name) for name in FILTERS}
    return {name: environment.get_template(name) for name in environment.list_templates()}


def template(name: str) -> jinja2.Template:
    """With its parts compiled."""
    return _templates()[name]


def packed(data: object) -> str:
    """JSON that the page unpacks itself."""
    text = json.dumps(data, separators=(",", ":"), allow_nan=False)
    return base64.b64encode(gzip.compress(text.encode(), compresslevel=4, mtime=0)).decode()
