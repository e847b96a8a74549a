"""Running the workflow so that one can watch it."""
