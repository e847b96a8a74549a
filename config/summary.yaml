# The four studies on one scale. docs/summary.md defines each measure.
summary:
  ages: [30, 59] # of lifetime income; cut to those that every model covers
  fewest_draws: 20 # of a study's bootstrap, for an interval

  # `panels` copies of BPP's sample are drawn from each model, and `households` lifetime incomes
  # where their variance has no formula.
  scales:
    full: {panels: 200, households: 100000}
    quick: {panels: 20, households: 20000}
