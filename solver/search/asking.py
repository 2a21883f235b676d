"""What the questions about a search ask for."""

from fractions import Fraction

from solver.problem import Cell, Problem
from solver.search.round_trips import cycles_of
from solver.search.tree import Node, rank
from solver.steps import Branching, Prune, SearchStep

_TIES, _OFFERED = 3, 5


def nodes_on_offer(step: Branching, sign: int) -> list[Node]:
    """To choose the next from: the step's own, some that tie with it, and some that do not."""
    others = [node for node in step.before.open_nodes(sign) if node is not step.node]
    ties = [node for node in others if node.bound == step.node.bound][: _TIES - 1]
    worse = [node for node in others if node.bound != step.node.bound]
    return sorted([step.node, *ties, *worse][:_OFFERED], key=lambda node: node.number)


def number_asked(kind: str, step: SearchStep, problem: Problem) -> Fraction:
    if isinstance(step, Prune):
        return Fraction(len(step.pruned))
    return Fraction(len(cycles_of(step.node.legs))) if kind == "cycles" else problem.exact(step.node.bound)


def bounds_asked(step: SearchStep, problem: Problem, is_sample: bool) -> dict[Cell, Fraction]:
    """By the cell that makes each child. A sample has the best and the worst."""
    living = sorted((x for x in step.node.children if x.bound is not None), key=lambda x: rank(x, problem.sign))
    asked = {*living[:1], *living[-1:]} if is_sample else set(living)
    return {child.cell: problem.exact(child.bound) for child in step.node.children if child in asked and child.cell}
