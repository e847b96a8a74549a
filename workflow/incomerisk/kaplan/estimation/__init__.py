"""The wage process, the structural estimator, and experiments at its estimates."""
