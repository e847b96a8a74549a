"""The study's tables and figures, each from stored results."""
