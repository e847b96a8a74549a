# Kaplan (2007), "Inequality and the Lifecycle". docs/kaplan.md explains each assumption.
kaplan:
  sample:
    last_year: 1997
    age: [20, 60]
    experience: [3, 38] # age less years of schooling less six
    traits: steady # one birth year and schooling a man; or reported, wave by wave
    students: full_time # those dropped did not work in the year; or all
    blank_earnings: zero # or drop the household, if that spouse worked
    wife_earnings_share: 0.5 # of the head's, below which he is the single worker
    hours: [520, 5096] # the upper end is also the time endowment
    minimum_wage_share: 0.5
    consumption: nondurables # or nondurables_plus, total_expenditure
    # Needs by family size, implicit in the Census Bureau's poverty thresholds.
    equivalence_scale: [1.0, 1.29, 1.55, 1.95, 2.30, 2.57]

  moments:
    effects: year # or cohort
    net_second_moments: false # true: take those effects out of squares and products as well
    young_below: 5 # years of experience

  wages:
    lags: 26 # counting lag zero
    least_observations: 50

  model:
    preferences: separable # or cobb_douglas
    retirees: full_leisure # their Cobb-Douglas utility; or consumption_only, c^(1-γ)/(1-γ)
    borrowing_limit: zero # or natural
    wage_process: benchmark # or no_age_effects
    entry_age: 22
    working_years: 38
    lifetime: 78
    life_table: 2000
    capital_share: 0.33
    depreciation: 0.06
    interest_rate: 0.045 # after tax
    labor_tax: 0.40
    capital_tax: 0.27
    after_tax_wage: 1.0 # the unit of money, and so of E(φ); null: the wage that firms would pay
    # null: as measured in the PSID sample.
    wealth_to_income: null
    young_wealth_to_earnings: null
    mean_hours: null
    wealth_of: workers # whose wealth is set against output; or everyone
    entry_wealth_span: 4.0 # log wealth at entry is cut at this many standard deviations
    least_hours: 0.102 # 520 of 5096: men who work less leave the model's sample too
    # `debt` points are added under the natural limit. `top` and `bend` are in mean earnings.
    grid: {tastes: 3, skills: 3, persistent: 7, transitory: 3, wealth: 35, debt: 18, top: 600, bend: 0.25}

  estimation:
    weights: identity # or diagonal
    levels: 30 # of experience, for each of the five second moments
    least_observations: 50
    every_schooling_group: true # match only the levels at which all are present
    priors: # uniform
      gamma: [0.5, 20]
      sigma: [0.5, 40]
      log_mean_taste: [-45, 15]
      var_log_taste: [0, 2]
      var_log_wealth: [0.01, 6]
    beta_tolerance: 0.001 # relative gap in wealth over income, within the chains
    sampler: delayed_acceptance # or gibbs, the paper's
    solved_share: 0.2 # of proposals, at most, pass the surrogate and are solved

  # The columns of Table 3: what each changes in `model` and `estimation`. Null removes one.
  tables:
    kaplan_table_3:
      benchmark: {label: Benchmark}
      diagonal_weights: {label: Diagonal weights, estimation: {weights: diagonal}}
      borrowing: {label: With borrowing, model: {borrowing_limit: natural}}
      no_age_effects: {label: No age effects, model: {wage_process: no_age_effects}}
      cobb_douglas:
        label: Cobb-Douglas
        model: {preferences: cobb_douglas}
        estimation:
          starts: [2, 20] # its criterion has two minima
          priors: {gamma: [1, 50], log_mean_taste: [-3, 3]}

  # Changes to the estimated benchmark, with β calibrated anew. None enters an estimation on surveys.
  experiments:
    estimated: {}
    high_risk_aversion: {gamma_times: 2.31} # in proportion, the paper's rise from 3.9 to 9
    high_initial_wealth:
      levels: {young_wealth_to_earnings: 20}
      model: {grid: {top: 20000}}
    published: # Tables 1 to 3; the variance of log wealth is the one that gives a Gini of 0.80
      parameters: {gamma: 3.90, sigma: 9.20, log_mean_taste: -1.966, var_log_taste: 0.036, var_log_wealth: 3.285}
      process: {rho: 0.946, var_eta: 0.019, var_alpha: 0.056, var_epsilon: 0.072}
      levels: {wealth_to_income: 3.115, young_wealth_to_earnings: 0.888, mean_hours: 0.45}

  # Rows of kaplan_table_diagnostics, by column of Table 3. `hold` names parameters that stay at
  # their printed values. None enters a reported estimate.
  diagnostics:
    cases:
      benchmark:
        psid_only: {label: The PSID's moments alone, moments: psid}
        like_extract: {label: The PSID's employees only, men: like_extract}
        taste_held: &taste_held {label: Printed E(φ), hold: [log_mean_taste]}
        printed: &printed {label: At the printed parameters, hold: all}
        firms_wage: {label: "The same, at the firms' wage", hold: all, model: {after_tax_wage: null}}
      diagonal_weights: {taste_held: *taste_held, printed: *printed}
      borrowing: {printed: *printed}
      no_age_effects: {printed: *printed}
      cobb_douglas:
        gamma_held: {label: Printed γ, hold: [gamma]}
        printed: *printed
        consumption_only:
          label: "The same, retirees value consumption only"
          hold: all
          model: {retirees: consumption_only}
        everyone: {label: "The same, retirees' wealth counted", hold: all, model: {wealth_of: everyone}}
        both:
          label: "The same, with both"
          hold: all
          model: &both {retirees: consumption_only, wealth_of: everyone}
        both_estimated: {label: Least squares with both, start: printed, model: *both}

  # `draws` and `burn_in` are totals over the chains; a column may give its own `mcmc`.
  # `starts` are the values of γ and σ from which least squares sets out. `ridge` lists the σ
  # of kaplan_figure_ridge.
  scales:
    full:
      bootstrap: 250
      estimation: {starts: [2, 8], iterations: 40, surrogate_points: 150}
      diagnostics: {ridge: [4, 6, 9.2, 14, 20, 28, 40, 60]}
      mcmc: {chains: 4, draws: 15000, burn_in: 2000}
      simulation: {histories: 4000, wealth_points: 200, batches: 40}
      recovery: {chains: 2, draws: 3000, burn_in: 400}
    quick:
      bootstrap: 25
      estimation: {starts: [2], iterations: 12, surrogate_points: 45}
      diagnostics: {ridge: [9.2, 20, 40]}
      mcmc: {chains: 2, draws: 200, burn_in: 50}
      simulation: {histories: 400, wealth_points: 120, batches: 10}
      recovery: {chains: 2, draws: 100, burn_in: 20}
