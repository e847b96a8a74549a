summary:
  fewest_draws: 3
  scales:
    quick: {panels: 2, households: 1000}
