"""What the reader's stages hand to each other."""

from dataclasses import dataclass
from typing import Any

from solver.problem import numbered

Line = list[str]


class Note:
    """Something that was assumed or dropped: a code and facts, like a refusal."""

    def __init__(self, code: str, **facts: Any) -> None:
        self.code, self.facts = code, facts


@dataclass
class Sheet:
    """A rectangle of cells that are still text. Names are empty where the table had none."""

    title: str
    rows: list[str]
    columns: list[str]
    cells: list[Line]

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.rows), len(self.columns)

    @property
    def names(self) -> tuple[list[str], list[str]]:
        return numbered(self.rows, "R"), numbered(self.columns, "C")
