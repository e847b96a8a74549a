gs_data:
  wealth: {draws: 20}
  validation: {draft_splits: 3}
  speed: {households: 200, euler_households: 40}
  scales:
    quick:
      validation: {splits: 4}
      model_outputs: {households: 40}
      speed: {repeats: 1, searches: 1, nelder_mead_cap: 0.5}
