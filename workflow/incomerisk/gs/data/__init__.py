"""From the tidy surveys to the panel of income and imputed consumption (Supplement C)."""
