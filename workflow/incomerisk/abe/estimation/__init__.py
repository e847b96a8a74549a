"""Indirect inference: the statistics, the search, the tests and the experiments."""
