# The least work at which every rule still runs. The main columns are spread over jobs.
gs:
  data:
    wealth: {draws: 20}
    validation: {draft_splits: 3}
    speed: {households: 200, euler_households: 40}
    scales:
      quick:
        validation: {splits: 4}
        model_outputs: {households: 40}
        speed: {repeats: 1, searches: 1, nelder_mead_cap: 0.5}
  tables:
    gs_table_1:
      income_only: {jobs: {pretests: 2, waves: 1, per_wave: 2}, search: {starts: 2, wave_size: 2}}
      own_demand: {like: own_demand}
    gs_table_bridge:
      {nominal: null, demand: null, first_stage: null, sigma_epsilon_held: null, bilinear: null,
       equal_ages: null}
    panel_gs: {benchmark: {intervals: []}, efficient: {intervals: []}}
    gs_table_s6:
      {low_interest_rate: null, mean_fill_in: null, high_minimum_income: null,
       no_prior_uncertainty: null, most_prior_uncertainty: null}
    gs_table_s7:
      {high_risk_aversion: null, impatient_light_wealth: null, impatient_no_wealth: null,
       no_wealth: null, natural_limit: null, no_borrowing: null}
    gs2008_table_4: {baseline: null, percentile_fill_in: null}
  scales:
    quick:
      benchmark:
        panels: 1
        grid: {alpha: 2, beta: 4, z: 4, nodes: 3}
        bootstrap_draws: 10
        weight_draws: 200
        search: {pretests: 16, starts: 1}
      presets:
        main:
          panels: 4
          grid: {alpha: 6, beta: 8, z: 7, nodes: 4}
          bootstrap_draws: 40
          search: {pretests: 60, starts: 2, wave_size: 1}
        modest: {bootstrap_draws: 10, search: {pretests: 16, starts: 1}}
      tables: {gs_table_1: {benchmark: {intervals: [psi]}}}
      readings: {factors: {demand: null}}
      ridge: [0, 0.1]
      most_replications: 2
      finer_grid: {alpha: 3, beta: 5, z: 5, savings: 40, nodes: 4}
      profile: {points: 1}
