"""The stored run on the real surveys: keeping it, checking against it, and quoting it."""
