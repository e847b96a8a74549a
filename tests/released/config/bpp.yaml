# Blundell, Pistaferri and Preston (2008). docs/bpp.md explains each setting.
bpp:
  # Appendix A. Years are those of income: one less than the PSID wave.
  selection:
    years: [1978, 1992]
    born: [1920, 1959]
    income_growth: [-0.8, 5.0]
    lowest_income: 100
    ce_years: [1980, 1992]
    ce_ages: [30, 65]

  benchmark:
    ages: [30, 65]
    seo: false
    tax_topcode_years: [1982, 1985]
    income: disposable
    consumption: nondurables
    food_timing: previous_year
    education: [1, 2, 3]
    born: null
    wealth: all
    low_wealth_share: 0.2
    min_cell: 50
    weights: diagonal
    break_year: null
    # Where the authors' program departs from their model. [] is the model as written.
    departures: [transposed_block, last_autocovariance, last_cross_term]

  # Each column of a table of estimates is a label and its changes to the benchmark.
  tables:
    bpp_table_6:
      all: {label: Whole sample}
      no_college: {label: No college, education: [1, 2]}
      college: {label: College, education: [3]}
      born_1940s: {label: Born 1940s, born: [1940, 1949]}
      born_1930s: {label: Born 1930s, born: [1930, 1939]}
    bpp_table_7:
      baseline: {label: Net income}
      earnings: {label: Family earnings, income: earnings}
      male_earnings: {label: Male earnings, income: male_earnings}
    bpp_table_8:
      baseline: {label: Baseline}
      no_help: {label: Without help from relatives, income: no_help}
      low_wealth: {label: Low wealth, wealth: low}
      high_wealth: {label: High wealth, wealth: high}
      low_wealth_total: {label: "Low wealth, total spending", wealth: low, consumption: total_expenditure}
      with_seo: {label: With SEO sample, seo: true}
    bpp_table_model:
      program: {label: Authors' program}
      as_written: {label: Model as written, departures: []}
      transposed_block: {label: Departure 1 alone, departures: [transposed_block]}
      last_autocovariance: {label: Departure 2 alone, departures: [last_autocovariance]}
      last_cross_term: {label: Departure 3 alone, departures: [last_cross_term]}
    bpp_table_break:
      all: {label: Whole sample, break_year: 1985}
      no_college: {label: No college, break_year: 1985, education: [1, 2]}
      college: {label: College, break_year: 1985, education: [3]}
      born_1940s: {label: Born 1940s, break_year: 1985, born: [1940, 1949]}
      born_1930s: {label: Born 1930s, break_year: 1985, born: [1930, 1939]}
    bpp_table_sensitivity:
      baseline: {label: Baseline}
      equal_weights: {label: Equal weights, weights: equal}
      optimal_weights: {label: Optimal weights, weights: optimal}
      food_timing: {label: Food of the interview year, food_timing: interview_year}
      food_timing_as_written:
        {label: "The same, model as written", food_timing: interview_year, departures: []}
      from_age_25: {label: Ages 25–65, ages: [25, 65]}

  # panel_bpp, which always estimates the model as written.
  panel:
    min_cell: 20
    weights: diagonal
    break_year: null

  scales:
    full: {replications: 500}
    quick: {replications: 12}
