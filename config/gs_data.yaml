# Guvenen and Smith: samples, imputation and the estimation panel (docs/gs_data.md).
gs_data:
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
      speed: {repeats: 9, searches: 5, nelder_mead_cap: 110}  # the cap is a multiple of our time
    quick:
      validation: {splits: 50}
      model_outputs: {households: 4000}
      speed: {repeats: 5, searches: 3, nelder_mead_cap: 40}
