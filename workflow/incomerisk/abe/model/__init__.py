"""The parameters, and the households and panels that they imply."""
