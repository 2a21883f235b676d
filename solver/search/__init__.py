"""Branch and bound: for the assignment problem, and for the travelling salesman."""
