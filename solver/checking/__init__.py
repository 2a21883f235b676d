"""Checking hand work: what each of a student's tables was meant to be, and the slips in it (docs/practice.md)."""
