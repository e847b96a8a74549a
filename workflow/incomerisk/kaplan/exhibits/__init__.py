"""Kaplan's tables and figures."""
