"""The tables and figures of the structural estimation."""
