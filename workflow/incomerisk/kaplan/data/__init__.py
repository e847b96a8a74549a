"""From the tidy surveys to the samples and their moments by experience."""
