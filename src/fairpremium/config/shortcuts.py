"""The switch that turns off every shortcut which reaches inside a library."""

import os

SWITCH = "FAIRPREMIUM_PLAIN_DBT"
SHORTCUTS_ON = ("", "0", "false", "no")


def is_switched_on(shortcut: str) -> bool:
    """With `only:NAME` the switch turns off just that one, which is how the benchmark weighs it."""
    switch = os.environ.get(SWITCH, "").strip().lower()
    return switch != f"only:{shortcut}" if switch.startswith("only:") else switch in SHORTCUTS_ON
