"""The two tables, and the figure of both."""
