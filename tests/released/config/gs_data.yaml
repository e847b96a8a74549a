# Guvenen and Smith: samples, imputation and the estimation panel (docs/gs_data.md).
gs_data:
  psid:
    years: [1967, 1992]  # of income, which each wave reports for the year before
    ages: [25, 65]
    income_growth: [-0.8, 5.0]  # a yearly change of real income outside this is an outlier
    least_income: 1000  # 1982-84 dollars
    least_food: 300  # 1982-84 dollars per adult equivalent
    least_observations: 5
  ce:
    years: [1972, 1992]
    ages: [30, 65]
    birth_years: [1920, 1959]  # from 1980 on
    least_food: 300
  demand:
    age_knots: [37, 47, 56]
    inflation_cuts: [5, 8, 11]  # percent, for food and for fuel
    time_trend: true
    instrumented: true  # false: ordinary least squares
    relative_prices: true  # food and fuel prices over the CPI; false: their nominal indexes
    least_elasticity: 0.1  # the equation is not inverted below this
  first_stage:
    dummies: [education, race, children, region, employed, earners, large_city, cohort]
    numeric: [family_size]
    keep_age: true  # age dummies are in the regression, and their effect stays in the panel
  wealth:
    waves: [1984, 1989]
    ages: [25, 55]
    vehicles: false
    draws: 500
  validation:
    draft_splits: 50
  speed:  # the benchmark, on an artificial sample of the paper's size
    households: 2235
    euler_households: 1000
  scales:
    full:
      validation: {splits: 200}
      speed: {repeats: 9, searches: 5, nelder_mead_cap: 110}  # the cap is a multiple of our time
    quick:
      validation: {splits: 50}
      speed: {repeats: 5, searches: 3, nelder_mead_cap: 40}
