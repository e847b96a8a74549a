"""The study's part of the target `benchmark`."""
