"""Puts the proposers to work, and ranks what they propose."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from re import fullmatch

from solver import limits
from solver.reading.account import title_line
from solver.reading.blocks import partitions
from solver.reading.cells import NUMBER, TEXT
from solver.reading.grid import Grid, hidden_numbers
from solver.reading.layout import tables_in
from solver.reading.naming import FAULT, is_number
from solver.reading.scoring import DOUBT, OTHER_TABLE, Shapes, charges, holds_decisions, left_out
from solver.reading.table import Table
from solver.reading.words import CORNER, OBJECTIVE

Weighed = tuple[float, Table]
_RIVALS = 12  # of a block's tables, how many go on to be compared across the grid


@dataclass(frozen=True, eq=False)
class Proposal:
    """A reading of the whole text: one table, or several as objectives."""

    cost: float
    tables: tuple[Table, ...]
    passed_over: tuple[range, ...] = ()  # the blocks that it leaves out
    has_other_table: bool = False

    @property
    def grid(self) -> Grid:
        return self.tables[0].grid

    @property
    def is_whole(self) -> bool:
        return all(table.is_whole for table in self.tables)

    @cached_property
    def key(self) -> object:
        """Readings with the same values are one reading."""
        return tuple(tuple(map(tuple, table.cells)) for table in self.tables)

    @property
    def is_suspect(self) -> bool:
        """In doubt even with no close rival: it leaves much unexplained, or makes a thin table of more material."""
        if self.grid.is_guess or self.grid.strain >= DOUBT or self.has_other_table or self.cost >= 2 * DOUBT:
            return True
        table = self.tables[0]
        has_more = self.passed_over or table.other_lines or table.other_columns or table.dropped or len(table.side) > 1
        has_numbers = self.grid.notes or any(hidden_numbers(name) for name in table.row_names + table.column_names)
        if min(table.shape) == 1 and len(self.tables) == 1 and (has_more or has_numbers):
            return True
        return not self.is_all_explained or _leaves_values_in_words(table)

    @property
    def is_all_explained(self) -> bool:
        return all(charge < DOUBT for table in self.tables for charge in left_out(table))


def _leaves_values_in_words(table: Table) -> bool:
    """A column that is left out as words, yet has several numbers in every row: `/ 9 km / 11 km`."""
    columns = map(table.column, table.other_columns)
    return any(all(sum(map(is_number, cell[:200].split())) > 1 for cell in column) for column in columns)


def rank(grids: Iterable[Grid], expected: Shapes = frozenset()) -> list[Proposal]:
    """Cheapest first. A grid that is too strained to come near the best is not looked into."""
    proposals: list[Proposal] = []
    for grid in sorted(grids, key=lambda grid: grid.strain):
        best = min((each.cost for each in proposals if each.is_whole), default=None)
        if best is None or grid.strain < best + DOUBT or len(grid.lines) * len(grid.lines[0]) < 400:
            proposals += _proposals(grid, expected)
    return sorted(proposals, key=lambda proposal: proposal.cost)


def beyond_doubt(grids: list[Grid]) -> Proposal | None:
    """A rectangle of numbers alone, with nothing odd about it. Its rivals take numbers as names, and cannot come close."""
    if len(grids) != 1 or (grid := grids[0]).strain or grid.is_guess or grid.notes:
        return None
    height, width = len(grid.lines), len(grid.lines[0])
    if min(height, width) < 4 or any(kinds != NUMBER * width for kinds in grid.kinds):
        return None
    table = next(tables_in(grid, range(height)))
    charged = charges(table, frozenset())
    is_plain = table.shape == (height, width) and not table.suspects and sum(charged.values()) == charged["shape"]
    return Proposal(charged["shape"], (table,)) if is_plain else None


def _proposals(grid: Grid, expected: Shapes) -> Iterator[Proposal]:
    weighed: dict[range, list[Weighed]] = {}
    for blocks in partitions(grid)[: 1 if expected else None]:
        for block in blocks:
            if block not in weighed:
                found = tables_in(grid, block, keeps_extras=bool(expected))
                tables = ((sum(charges(table, expected).values()), table) for table in found)
                weighed[block] = sorted(tables, key=lambda each: each[0])
        decisions = {block for block in blocks if len(blocks) > 1 and holds_decisions(grid, block)}
        has_costs = any(weighed[block] for block in blocks if block not in decisions)
        skipping = {
            block: _cost_of_skipping(grid, block, weighed[block], has_costs and block in decisions) for block in blocks
        }
        tearing = _tearing([weighed[block][0][1] for block in blocks if weighed[block] and block not in decisions])
        for block in blocks:
            others = tuple(other for other in blocks if other != block)
            rest = grid.strain + tearing + sum(skipping[other] for other in others)
            has_other = any(skipping[other] >= OTHER_TABLE for other in others)
            rivals = weighed[block][: _RIVALS if others else None]
            yield from (Proposal(cost + rest, (table,), others, has_other) for cost, table in rivals)
        yield from _as_objectives(grid, blocks, weighed, skipping)


def _tearing(tables: list[Table]) -> float:
    """Rows with no header of their own that fit the table above are more likely the rest of it."""
    return 3 * any(
        upper.header is not None and lower.header is None and upper.columns == lower.columns
        for upper, lower in pairwise(tables)
    )


def _cost_of_skipping(grid: Grid, block: range, tables: list[Weighed], is_solvers: bool) -> float:
    numbers = sum(map(grid.numbers_in, block))
    if not tables:
        return 0.5 + min(2.5 * numbers, 12)
    cost, table = tables[0]
    if _is_stated(table):
        return cost + 20
    if is_solvers and any(TEXT in grid.kinds[i] for i in block) and not OBJECTIVE.search(_title(table)):
        return 0.5
    if min(table.shape) == 1 and (
        table.header is None or not table.side
    ):  # details such as `Year 2024`, or a stray row
        if all(grid.lines[max(0, block.start - 1) : block.stop + 2]):  # with no gap to set it apart
            return min(FAULT + 2.5 * numbers, 20)
        return min(2.5 * numbers - 1.5, 20) if len(table.columns) > 1 else min(numbers, 3.5)
    return OTHER_TABLE + cost * (not table.is_whole) + (table.header is not None and bool(table.side))


def _is_stated(table: Table) -> bool:
    """Written by the form's own grid, and so meant as an objective even while it is blank."""
    return table.corner == CORNER or bool(fullmatch("Z[0-9]", _title(table)))


def _title(table: Table) -> str:
    line = title_line(table)
    return "" if line is None else table.grid.prose(line)


def _as_objectives(
    grid: Grid, blocks: list[range], weighed: dict[range, list[Weighed]], skipping: dict[range, float]
) -> Iterator[Proposal]:
    """The blocks that are tables in their own right, together."""
    chosen = [block for block in blocks if weighed[block] and skipping[block] >= OTHER_TABLE]
    if len(chosen) < 2:
        return
    others = tuple(block for block in blocks if block not in chosen)
    for _, model in weighed[chosen[0]][:3]:
        alike = [next((x for x in weighed[block] if x[1].shape == model.shape), weighed[block][0]) for block in chosen]
        tables = tuple(table for _, table in alike)
        # What is odd about all of them alike, such as their shape, is one surprise.
        costs = [cost for cost, _ in alike]
        cost = min(costs) + sum(each - min(costs) for each in costs) + sum(skipping[block] for block in others)
        yield Proposal(grid.strain + cost + _unlikeness(tables), tables, others)


def _unlikeness(tables: tuple[Table, ...]) -> float:
    first = tables[0]
    if any(table.shape != first.shape for table in tables):
        return FAULT + 2
    names = {tuple(table.row_names) for table in tables if table.side}
    headers = {tuple(table.column_names) for table in tables if table.header is not None}
    if len(names) > 1 or len(headers) > 1:
        return FAULT
    is_announced = all(table.side or table.header is not None or title_line(table) is not None for table in tables[1:])
    is_bare_line = min(first.shape) == 1 and not first.side
    return (0 if is_announced and not is_bare_line else 3.5) + 0.1 * (len(tables) > limits.OBJECTIVES)
