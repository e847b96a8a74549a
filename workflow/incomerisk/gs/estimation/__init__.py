"""Indirect inference: statistics, objective, search, standard errors and experiments."""
