# Alan, Browning and Ejrnæs (2017). docs/abe.md explains each assumption.
abe:
  sample:
    from: [core, seo, immigrant, latino]
    first_age: 30
    last_age: 59
    food_years: 15
    lowest_income: 1
    # The paper drops changes of more than "400%" and "200%": in logs, or in levels.
    changes_in: logs
    largest_food_change: 4
    largest_income_change: 2
    # keep: the first-round residuals include each household's fixed effect. remove: each
    # household's means are taken out, in the data and in the simulations.
    household_effects: keep
    income_dated: wave # like food; or year_before, when it was earned

  statistics:
    longest_gap: 2 # years that are interpolated
    quantile_width: 0.05 # smoothing of quantiles, in probability; 0 for the plain ones
    c7_residual: next_year # the income residual in b_c7; equation (15) prints last_year
    age_counted_from: one # in corr(w, u·age), the first age is 1; or birth
    fewest_years: 6 # in a household's Euler regression
    fewest_households: 100
    not_fitted: [] # row names of abe_table_fit, beyond the 14 held back
    # Also fit the variance of income. auto: in a panel that is not yearly.
    income_variance: auto

  # Any of phi_K, psi_K_J (J <= K <= 10), b_0, b_1, log_sigma_a, log_sigma_b, log_d and psi_age.
  # A parameter in neither list is absent; one in both is fixed. These are the preferred 33.
  parameters:
    free: [
      phi_1, phi_2, phi_3, phi_4, phi_5, phi_6, phi_7, phi_8, phi_9, phi_10,
      psi_1_1, psi_2_2, psi_3_3, psi_4_1, psi_5_2, psi_5_3, psi_5_5,
      psi_6_2, psi_6_6, psi_7_5, psi_7_6, psi_8_3, psi_8_6,
      psi_9_5, psi_9_9, psi_10_6, psi_10_9, psi_10_10,
      b_0, b_1, log_sigma_a, log_sigma_b, log_d,
    ]
    fixed: {} # such as {phi_6: 0.0}

  estimation:
    burn_in: 5 # years between the initial condition and the first age (footnote 18)
    first_consumption: as_data # as dispersed as the data's at the first age; or equal for all
    weights: optimal # the inverse bootstrap covariance, or diagonal
    max_iterations: 60
    most_households: 30000 # simulated in one evaluation: a large panel is replicated less often

  # Each column overrides the four sections above; null removes one. The other exhibits, and a
  # user's panel, have the settings of `benchmark`.
  tables:
    abe_table_robustness:
      benchmark: {label: Benchmark}
      diagonal: {label: Diagonal weights, estimation: {weights: diagonal}}
      level_changes: {label: Outliers in levels, sample: {changes_in: levels}}
      demeaned: {label: Household effects removed, sample: {household_effects: remove}}
      no_inequality: {label: IQR trend not fitted, statistics: {not_fitted: [inequality_trend]}}

  # Each is tested by estimating with and without it.
  likelihood_ratios: [psi_age, psi_6_2, psi_7_5]

  # The diagnostics of abe_table_held: each holds these at Table A.1's values. null removes one.
  held_at_published:
    dynamics: [phi_3, phi_4, phi_5]
    trend: [phi_2]
    patience: [phi_6]
    risk_aversion: [phi_7]

  specification_search:
    start: [
      phi_1, phi_2, phi_3, phi_4, phi_5, phi_6, phi_7, phi_8, phi_9, phi_10,
      b_0, b_1, log_sigma_a, log_sigma_b, log_d,
    ]
    critical_value: 3.84
    max_steps: 55 # in each direction

  # Each experiment's truth is the published Table A.1 with these changes. The first is searched
  # for as on the data; its estimates start the others, which share its shocks.
  monte_carlo:
    experiments:
      published: {}
      uncorrelated: {psi_7_5: 0.0}
      correlated: {psi_7_5: -1.0}
      age_dependent: {psi_age: -0.06}

  income_share: {working_years: 35, retired_years: 15, replacement_rate: 0.6}

  # The paper does not say how many households lie behind Tables 2-6: assumed twice its 583.
  consistency: {sample: 1166}

  # Searches from `starts` use `exploring_panels`. The best `finalists` go on with
  # `simulated_panels`, and the winner is searched again from `mirrors` of its mirror images (a
  # factor's sign reversed, the mixture's states exchanged), for up to `rounds` rounds. Last come
  # `shakes` fine searches, each from near the best so far.
  scales:
    full:
      statistics: {bootstrap_draws: 5000}
      estimation:
        starts: 20
        exploring_panels: 4
        finalists: 5
        mirrors: 7
        rounds: 4
        shakes: 24
        simulated_panels: 20
        tolerance: 1.0e-4
        population: 50000
      specification_search: {tries: 8}
      monte_carlo:
        replications: 80
        batch: 10
        statistics: {bootstrap_draws: 2000}
        estimation:
          starts: 3
          finalists: 1
          mirrors: 2
          rounds: 1
          shakes: 0
          simulated_panels: 10
          tolerance: 1.0e-3
      calibration: # samples simulated at the estimate, for the p-values of the tests of fit
        replications: 99
        batch: 33
        estimation: {mirrors: 1, simulated_panels: 10, tolerance: 1.0e-3}
      income_share: {types: 200, households: 2000}
      consistency: {population: 200000, samples: 500}
    quick:
      statistics: {bootstrap_draws: 1000}
      estimation:
        starts: 4
        exploring_panels: 3
        finalists: 2
        mirrors: 2
        rounds: 1
        shakes: 1
        simulated_panels: 5
        tolerance: 1.0e-3
        population: 10000
      specification_search: {tries: 4}
      monte_carlo:
        replications: 3
        batch: 3
        statistics: {bootstrap_draws: 500}
        estimation: {starts: 2, exploring_panels: 2, finalists: 1, shakes: 0, simulated_panels: 4}
      calibration: {replications: 19, batch: 19, estimation: {mirrors: 0, simulated_panels: 3}}
      income_share: {types: 15, households: 500}
      consistency: {population: 100000, samples: 200}
