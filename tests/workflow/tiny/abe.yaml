abe:
  statistics: {fewest_households: 30}
  estimation: {weights: diagonal, max_iterations: 4}
  likelihood_ratios: [psi_age]
  held_at_published: {dynamics: null, risk_aversion: null}
  specification_search: {max_steps: 2}
  scales:
    quick:
      statistics: {bootstrap_draws: 200}
      estimation:
        starts: 1
        exploring_panels: 1
        finalists: 1
        mirrors: 0
        shakes: 0
        simulated_panels: 1
        population: 500
      specification_search: {tries: 1}
      monte_carlo:
        replications: 2
        batch: 2
        statistics: {bootstrap_draws: 150}
        estimation: {starts: 1, exploring_panels: 1, simulated_panels: 1}
      calibration: {replications: 2, batch: 2, estimation: {simulated_panels: 1}}
      income_share: {types: 2, households: 100}
      consistency: {population: 2000, samples: 5}
