# Guvenen and Smith. docs/gs.md explains every setting, and docs/gs_data.md those under `data`.
gs:
  # Samples, imputation and the estimation panel.
  data:
    psid:
      years: [1967, 1992]  # of income, which each wave reports for the year before
      ages: [25, 65]
      income_growth: [-0.8, 5.0]  # a yearly change of real income outside this is an outlier
      least_income: 1000  # 1982-84 dollars
      least_food: 300  # 1982-84 dollars per adult equivalent
      least_observations: 5
      counted: consumption  # years with it count as observations; or income
      counted_ages: [25, 55]  # null: all of `ages`
    ce:
      years: [1972, 1992]
      ages: [30, 65]
      birth_years: [1920, 1959]  # from 1980 on
      least_food: 300
    demand:
      equation: auto  # own, printed (Table S.V), or auto: own if the 1972-73 CE is there
      # The rest describes our own estimate.
      nominal: true  # food and nondurables in current dollars; false: in 1982-84 dollars
      wages: cell_means  # the instruments; own: each household's
      age_knots: [37, 47, 56]
      inflation_cuts: [5, 8, 11]  # percent, for food and for fuel
      time_trend: true
      instrumented: true  # false: ordinary least squares
      relative_prices: true  # if not nominal: food and fuel prices over the CPI, or their indexes
      least_elasticity: 0.1  # the equation is not inverted below this
    first_stage:
      dummies: [education, race, children, region, employed, large_city, cohort]
      numeric: [family_size, earners]
      keep_age: false  # true: age dummies are in the regression, and their effect stays in the panel
    wealth:
      waves: [1984, 1989]
      ages: [25, 55]
      vehicles: false
      draws: 500
    validation:
      draft_splits: 50
    model_outputs:
      households: 10000
    speed:  # the benchmark, on an artificial sample of the paper's size
      households: 2235
      euler_households: 1000
    scales:
      full:
        validation: {splits: 200}
        speed:
          repeats: 9
          searches: 5
          nelder_mead_cap: 110  # a multiple of our time
          estimate: {households: 2500, pretests: 300, starts: 8}  # a whole estimation from Python
      quick:
        validation: {splits: 50}
        model_outputs: {households: 4000}
        speed: {repeats: 5, searches: 3, nelder_mead_cap: 40}

  # Every column and experiment starts from these settings.
  benchmark:
    fixed: {risk_aversion: 2} # every other parameter is estimated; null frees one again
    environment:
      bond_price: 0.95
      last_age: 95
      mortality: true
      minimum_income: 0.05 # as a share of average income
      borrowing: true
      replacement_rate: null # null: Social Security
      observes_persistent_shock: false
      income_after_insurance: true
      wealth_ages: observed # or equal: each age weighs the same in the model's median wealth
    grid: {alpha: 6, beta: 8, z: 7, savings: 40, nodes: 4, beliefs: cubic} # or bilinear
    consumption: true
    oldest: 55
    age_splits: [38]
    fill_in: percentile
    smallest_t: 0
    wealth_weight: 10
    age_moments: false # true adds means, variances and covariances by age to the statistics
    weights: paper # or efficient: the statistics' inverse covariance over `weight_draws` samples
    weight_draws: 1000
    persistent_error: false # true adds an AR(1) error to consumption
    variance_ceiling: null # the most variance of income allowed, as a multiple of the data's
    panels: 10
    bootstrap_draws: 400
    # TikTak stops once `patience` waves together improve the best value by less than the share
    # `improvement`. With `patience: null` every start runs.
    search: {pretests: 5000, starts: 1000, wave_size: 8, patience: 3, improvement: 0.001}
    # How the search is spread over jobs, which never changes its result. A last job does the rest,
    # which with `pretests: 0` is all of it.
    jobs: {pretests: 0, waves: 4, per_wave: 2}

  # Settings that several columns share, through `like`.
  presets:
    main:
      jobs: {pretests: 2, waves: 2, per_wave: 2}
    modest: # for the many columns of the bridge and the readings
      bootstrap_draws: 100
      search: {pretests: 100, starts: 4, wave_size: 2}
      jobs: {pretests: 0}
    efficient: {age_moments: true, weights: efficient}
    # Other readings of the data section: `data` changes the settings under `gs.data`.
    own_demand: {data: {demand: {equation: own}}}
    age_in_first_stage:
      data:
        first_stage:
          keep_age: true
          dummies: [education, race, children, region, employed, earners, large_city, cohort]
          numeric: [family_size]
    any_five_years: {data: {psid: {counted: income, counted_ages: null}}}
    working_paper: # Appendix D and Table S.II
      fixed: {theta: 0}
      environment: {mortality: false, last_age: 80}
      variance_ceiling: 1.5
    draft: # the 2008 draft
      fixed: {theta: 0, delta: 0.945, psi: 1}
      environment: {mortality: false, bond_price: 0.9615385, replacement_rate: 0.3}
      fill_in: mean
      wealth_weight: 0
      variance_ceiling: 1.5

  # Table -> column -> what differs from the benchmark. Add a column here; null removes one.
  tables:
    gs_table_1:
      benchmark: {label: Income and consumption, like: main, intervals: [lambda, psi]}
      income_only: {label: Income only, like: main, consumption: false}
      own_demand: {label: Our own demand equation, like: [main, own_demand], intervals: [lambda, psi]}
    gs_table_bridge:
      released:
        label: First release
        like: [modest, any_five_years, age_in_first_stage, own_demand]
        data: {demand: {nominal: false}}
      nominal: {label: Nominal demand, like: [modest, any_five_years, age_in_first_stage, own_demand]}
      demand: {label: Table I's demand, like: [modest, any_five_years, age_in_first_stage]}
      first_stage: {label: Draft's first stage, like: [modest, any_five_years]}
      benchmark: {label: Five years of consumption (benchmark), like: main}
      # Diagnostics: what else moves the estimates towards the published ones.
      sigma_epsilon_held: &held {label: σ_ε held, like: modest, fixed: {sigma_epsilon: 0.1}}
      bilinear: &bilinear {<<: *held, label: The paper's bilinear solver, grid: {beliefs: bilinear}}
      equal_ages: {<<: *bilinear, label: Ages equal in wealth, environment: {wealth_ages: equal}}
    panel_gs:
      benchmark: {label: Income and consumption, like: main, intervals: [lambda, psi]}
      income_only: {label: Income only, like: main, consumption: false}
      efficient: {label: Efficient estimator, like: [main, efficient], intervals: [lambda, psi]}
    gs_table_s6:
      low_interest_rate: {label: γ = 0.97, like: working_paper, environment: {bond_price: 0.97}}
      mean_fill_in: {label: Mean fill-in, like: working_paper, fill_in: mean}
      high_minimum_income:
        {label: Minimum income 0.10, like: working_paper, environment: {minimum_income: 0.1}}
      up_to_65: {label: Up to age 65, like: working_paper, oldest: 65}
      no_prior_uncertainty: {label: λ = 0, like: working_paper, fixed: {lambda: 0}}
      most_prior_uncertainty: {label: Largest λ, like: working_paper, fixed: {lambda_share: 1}}
    gs_table_s7:
      low_risk_aversion: {label: φ = 1, like: working_paper, fixed: {risk_aversion: 1}}
      high_risk_aversion: {label: φ = 3, like: working_paper, fixed: {risk_aversion: 3}}
      impatient_light_wealth:
        label: δ fixed, WY weight 1
        like: working_paper
        fixed: {risk_aversion: 1, delta: 0.94}
        wealth_weight: 1
        variance_ceiling: null # the paper's point is that this column's variance explodes
      impatient_no_wealth:
        label: δ fixed, no WY
        like: working_paper
        fixed: {risk_aversion: 1, delta: 0.94}
        wealth_weight: 0
      no_wealth:
        {label: "δ free, no WY", like: working_paper, fixed: {risk_aversion: 1}, wealth_weight: 0}
      patient_no_wealth:
        label: δ of column 1, no WY
        like: working_paper
        fixed: {risk_aversion: 1}
        fixed_from: {delta: low_risk_aversion} # at that column's estimate
        wealth_weight: 0
      natural_limit: {label: ψ = 1, like: working_paper, fixed: {psi: 1}}
      no_borrowing:
        {label: No borrowing, like: working_paper, fixed: {psi: 0}, environment: {borrowing: false}}
    gs2008_table_4:
      income_only: {label: Income only, like: draft, consumption: false}
      baseline: {label: Baseline, like: draft}
      rip:
        label: σ_β = 0 (RIP)
        like: draft
        fixed: {sigma_beta: 0, corr_alpha_beta: 0, lambda: 0}
        environment: {observes_persistent_shock: true}
        grid: {beta: 4}
      percentile_fill_in: {label: Percentile fill-in, like: draft, fill_in: percentile}

  # gs_figure_readings estimates every combination of one level of each factor. A level is written
  # like a column, and null removes a level or a factor. The first factor gives the colors.
  readings:
    each: {like: modest}
    factors:
      estimator:
        paper: {label: The paper's estimator}
        efficient: {label: Efficient estimator, like: efficient}
      consumption_error:
        iid: {label: i.i.d. error in consumption}
        ar1: {label: Persistent error, persistent_error: true}
      demand:
        printed: {label: Table S.V's demand equation, data: {demand: {equation: printed}}}
        own: {label: Own demand, like: own_demand}
      first_stage:
        no_age: {label: no age or year terms in the first stage}
        age: {label: Age in first stage, like: age_in_first_stage}
        years:
          label: Year effects
          data:
            first_stage:
              dummies: [education, race, children, region, employed, large_city, cohort, year]
      sample:
        consumption: {label: five years with consumption}
        income: {label: Any five years, like: any_five_years}

  # Monte Carlo experiments. Their truths are the papers' own; no estimate on survey data sees them.
  experiments:
    joint:
      replications: 140
      standard_errors: true
      bootstrap_draws: 100
      truth: &table_1
        {sigma_alpha: 0.288, sigma_beta: 1.764, corr_alpha_beta: -0.127, rho: 0.756,
         sigma_eta: 0.227, sigma_epsilon: 0.1, lambda: 0.438, theta: 0.451, delta: 0.953,
         psi: 0.582, sigma_y: 0.165, sigma_c: 0.355, sigma_c0: 0.43}
      # The supplement's footnote 36. It gives no range for θ or μ_c.
      starts: &footnote_36
        {sigma_alpha: [0.2, 0.4], sigma_beta: [1, 3], corr_alpha_beta: [-0.6, 0.35],
         rho: [0.55, 0.95], sigma_eta: [0.15, 0.25], sigma_epsilon: [0.001, 0.2],
         lambda: [0.001, 0.75], theta: [0.05, 0.85], delta: [0.92, 0.99], psi: [0.3, 0.99],
         sigma_y: [0.11, 0.9], mu_c: [-0.2, 0.2], sigma_c: [0.32, 0.39], sigma_c0: [0.38, 0.48]}
    paper: &precision # with `efficient`, gs_table_precision
      replications: 140
      standard_errors: true
      bootstrap_draws: 100
      truth: *table_1
      held_at_truth: [sigma_epsilon]
      starts: *footnote_36
    efficient: {<<: *precision, like: efficient}
    income_only: {replications: 140, consumption: false, truth: *table_1, starts: *footnote_36}
    income_only_2:
      replications: 140
      consumption: false
      truth:
        {sigma_alpha: 0.298, sigma_beta: 1.343, corr_alpha_beta: 0.558, rho: 0.783,
         sigma_eta: 0.2, sigma_y: 0.147}
      starts: *footnote_36
    three_age_groups:
      <<: &table_s2
        replications: 140
        like: working_paper
        variance_ceiling: null
        truth:
          {sigma_alpha: 0.284, sigma_beta: 1.852, corr_alpha_beta: -0.162, rho: 0.754,
           sigma_eta: 0.196, sigma_epsilon: 0.004, lambda: 0.345, delta: 0.95, psi: 0.874,
           sigma_y: 0.147, sigma_c: 0.356, sigma_c0: 0.428}
        starts: *footnote_36
      age_splits: [34, 44]
    income_only_working_paper: {<<: *table_s2, consumption: false}
    no_wealth: {<<: *table_s2, wealth_weight: 0}
    significant_regressors: {<<: *table_s2, smallest_t: 2}
    one_age_group: {<<: *table_s2, smallest_t: 2, age_splits: []}
    delta_phi:
      <<: *table_s2
      replications: 200
      fixed: {risk_aversion: null}
      held_at_truth:
        [sigma_alpha, sigma_beta, corr_alpha_beta, rho, sigma_eta, sigma_epsilon, lambda, psi,
         sigma_y, mu_c, sigma_c, sigma_c0]
      starts: {delta: [0.92, 0.99], risk_aversion: [1, 3]}
    draft:
      replications: 150
      like: draft
      variance_ceiling: null
      truth: # the draft's λ of 0.5 is the share of variance that is known
        {sigma_alpha: 0.49, sigma_beta: 2.65, corr_alpha_beta: -0.475, rho: 0.67, sigma_eta: 0.19,
         sigma_epsilon: 0.15, lambda: 0.70711, delta: 0.945, psi: 1, sigma_y: 0.2, sigma_c: 0.2}
      held_at_truth: [corr_alpha_beta, mu_c, sigma_c0]
      start_spread: 0.2
    # The parametric bootstrap: the truth is our own estimate in that column of gs_table_1.
    bootstrap: {replications: 140, truth_from: benchmark, starts: {delta: [0.92, 0.99]}}

  most_replications: null # a cap on every experiment
  replications_per_job: 50
  finer_grid: {alpha: 8, beta: 14, z: 13, savings: 120, nodes: 8}
  profile: {points: 4, rough: false, jobs: 4} # points on each side of the estimate
  ridge: [0, 0.05, 0.1, 0.15, 0.2, 0.3] # the values at which gs_figure_ridge holds σ_ε

  scales:
    full: {}
    quick:
      benchmark:
        panels: 2
        bootstrap_draws: 40
        weight_draws: 300
        search: {pretests: 32, starts: 2, wave_size: 1}
        jobs: {pretests: 0, waves: 0}
      presets:
        main:
          panels: 10
          bootstrap_draws: 100
          search: {pretests: 100, starts: 4, wave_size: 2}
          jobs: {pretests: 0, waves: 0}
        modest: {bootstrap_draws: 40, search: {pretests: 32, starts: 2, wave_size: 1}}
      tables:
        gs_table_1: {own_demand: {intervals: []}}
      readings:
        factors: {consumption_error: null, first_stage: null, sample: null}
      ridge: [0, 0.1, 0.2]
      most_replications: 3
      finer_grid: {alpha: 6, beta: 10, z: 9, savings: 80, nodes: 5}
      profile: {points: 2, rough: true, jobs: 1}
