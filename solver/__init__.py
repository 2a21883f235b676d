"""The assignment problem, solved exactly with every step recorded.

The names exported here are the public interface (docs/interfaces.md). Submodules are internal.
"""

from solver.errors import Mistake, Refusal
from solver.methods import solve
from solver.problem import Problem
from solver.trace import Trace

__all__ = ["Mistake", "Problem", "Refusal", "Trace", "solve"]
