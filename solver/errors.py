"""What the solver says when it says no: a code and facts, for the caller to put into words."""

from typing import Any


class Refusal(ValueError):
    """Input that cannot be used."""

    def __init__(self, code: str, **facts: Any) -> None:
        super().__init__(code)
        self.code = code
        self.facts = facts

    def __str__(self) -> str:
        details = ", ".join(f"{name}={value}" for name, value in self.facts.items() if name != "problem")
        return f"{self.code} ({details})" if details else self.code


class Mistake(Refusal):
    """A move that breaks a rule of the method. The facts `cell`, `row` and `column` say where."""
