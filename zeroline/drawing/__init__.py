"""Figures laid out as tables, graphs and charts, ready for any format to write."""
