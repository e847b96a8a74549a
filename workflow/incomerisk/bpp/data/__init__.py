"""From the tidy surveys to the growth rates of income and imputed consumption."""
