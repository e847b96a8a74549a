# The survey files (docs/data.md) and the synthetic ones that stand in for them (docs/surveys.md).
surveys:
  # The CE from 1980: interviews (the raw files), extract (cexall.dta), or auto: for each
  # study the one that covers most of its years.
  ce_source: auto
  synthetic:
    lives: 8000  # simulated lives, each of which becomes one PSID family
    ce_households_per_year: 1500  # from 1980; 1972 and 1973 have four times as many
    # The model behind them: g(t) as a polynomial in age − 25, and Guvenen and Smith's parameters.
    trend: [-0.5, 0.028, -0.0005]
    parameters:
      {sigma_alpha: 0.25, sigma_beta: 1.5, corr_alpha_beta: -0.2, rho: 0.8, sigma_eta: 0.2,
       sigma_epsilon: 0.08, lambda: 0.5, theta: 0.3, delta: 0.97, psi: 0.6, sigma_y: 0.15,
       mu_c: -0.6, sigma_c: 0.25, sigma_c0: 0.25}
