"""The partial-insurance model: its covariances, and panels drawn from it."""
