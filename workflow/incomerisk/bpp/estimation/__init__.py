"""Covariances, closed forms, minimum distance and the bootstrap."""
