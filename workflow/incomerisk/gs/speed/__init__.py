"""The estimator's speed, and the baselines that it is timed against."""
