"""The tables and the figure, from stored results."""
