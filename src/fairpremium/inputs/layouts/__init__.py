"""Where a sheet's header is, and whether the sheet is long or has a column per bank or per date."""

from fairpremium.inputs.layouts.choice import find_layout
from fairpremium.inputs.layouts.shapes import Banks, Layout, Source, WideColumn
from fairpremium.inputs.layouts.stacks import find_layouts

__all__ = ["Banks", "Layout", "Source", "WideColumn", "find_layout", "find_layouts"]
