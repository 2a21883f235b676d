"""How much of the working an export holds."""

from dataclasses import dataclass

LEVELS = ("all", "main", "solution")


@dataclass(frozen=True)
class Detail:
    steps: str = "all"  # one of LEVELS; a worked solution is for documents, and elsewhere means the main steps
    arithmetic: bool = False  # each cell's, where the format leaves it out by default

    @property
    def is_brief(self) -> bool:
        return self.steps != "all"
