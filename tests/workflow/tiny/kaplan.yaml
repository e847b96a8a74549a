kaplan:
  wages: {least_observations: 10}
  estimation: {least_observations: 10}
  model:
    grid: {tastes: 2, skills: 2, persistent: 3, transitory: 2, wealth: 16, debt: 8}
  scales:
    quick:
      bootstrap: 4
      estimation: {iterations: 3, surrogate_points: 30}
      diagnostics: {ridge: [9.2, 20]}
      mcmc: {draws: 24, burn_in: 4}
      simulation: {histories: 20, wealth_points: 24, batches: 2}
      recovery: {draws: 24, burn_in: 4}
