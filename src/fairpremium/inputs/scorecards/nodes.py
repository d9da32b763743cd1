"""A place in a scorecard's file, which can be read as one kind of value or refused with its line."""

import re
from dataclasses import dataclass
from difflib import get_close_matches
from math import isfinite
from typing import NoReturn

import yaml

from fairpremium.errors import InputError


def as_number(text: str) -> float | None:
    """Also `12.5%` and `1/3`."""
    found = re.fullmatch(r"([-+]?[\d.]+(?:e[-+]?\d+)?) *(?:(%)|/ *([\d.]+))?", text.strip().replace("−", "-").lower())
    try:
        number = float(found[1]) / (100 if found[2] else float(found[3] or 1)) if found else None
    except (ValueError, ZeroDivisionError):
        return None
    return number if number is not None and isfinite(number) else None


@dataclass(frozen=True)
class Node:
    node: yaml.Node
    file: str
    name: str

    def refuse(self, problem: str) -> NoReturn:
        raise InputError(f"{self.file}, line {self.node.start_mark.line + 1}: {self.name} {problem}")

    @property
    def is_text(self) -> bool:
        return isinstance(self.node, yaml.ScalarNode)

    def text(self) -> str:
        if not self.is_text:
            self.refuse("must be a single value, not a list or a mapping.")
        return " ".join(self.node.value.split())

    def number(self) -> float:
        if (number := as_number(self.text())) is None:
            self.refuse(f"is {self.text()[:40]!r}, but must be a number, such as 0.25, 25% or 1/4.")
        return number

    def choice(self, *choices: str) -> str:
        if self.text().lower() not in choices:
            self.refuse(f"is {self.text()[:40]!r}, but must be one of {', '.join(choices)}.")
        return self.text().lower()

    def flag(self) -> bool:
        return self.choice("true", "false") == "true"

    def items(self) -> list["Node"]:
        """One value stands for a list of one."""
        nodes = self.node.value if isinstance(self.node, yaml.SequenceNode) else [self.node]
        if not nodes:
            self.refuse("is empty. Fill it in, or remove it.")
        return [Node(node, self.file, self.name) for node in nodes]

    def pairs(self) -> list[tuple["Node", "Node"]]:
        if not isinstance(self.node, yaml.MappingNode):
            self.refuse("must be a mapping of `key: value` pairs.")
        pairs: dict[str, tuple[Node, Node]] = {}
        for key, value in ((Node(key, self.file, f"a key of {self.name}"), value) for key, value in self.node.value):
            if key.text() in pairs:
                key.refuse(f"is given twice: {key.text()!r}. Keep one.")
            pairs[key.text()] = key, Node(value, self.file, key.text())
        return list(pairs.values())

    def fields(self, known: str, required: str = "") -> dict[str, "Node"]:
        """Both name keys, with spaces between."""
        for key, _ in self.pairs():
            if key.text() not in known.split():
                near = get_close_matches(key.text(), known.split(), n=1) or known.split()
                key.refuse(f"is unknown: {key.text()[:40]!r}. Try {', '.join(near)}.")
        found = {key.text(): value for key, value in self.pairs()}
        for name in required.split():
            if name not in found:
                self.refuse(f"needs `{name}`. Add it.")
        return found


def number_in(fields: dict[str, Node], key: str, lowest: float | None = None) -> float | None:
    if key in fields and lowest is not None and fields[key].number() < lowest:
        fields[key].refuse(f"must be at least {lowest:g}.")
    return fields[key].number() if key in fields else None
