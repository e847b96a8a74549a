"""Each estimated model, as lives with their shocks and as shares of lifetime variance."""
