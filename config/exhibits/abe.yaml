abe_table_selection: {title: Selection of the PSID sample, source: surveys}
abe_table_1: {title: Model parameters and the statistics that identify them, source: surveys}
abe_table_2: {title: Marginal distributions of the model parameters, source: surveys}
abe_table_3: {title: Correlations between income parameters, source: surveys}
abe_table_4: {title: Correlations between preference parameters, source: surveys}
abe_table_5: {title: Correlations between income and consumption parameters, source: surveys}
abe_table_6: {title: The ratio of noisy variance to true variance, source: surveys}
abe_table_a1: {title: Distribution parameters, source: surveys}
abe_table_a2: {title: Auxiliary parameters held back for the goodness-of-fit test, source: surveys}
abe_table_fit: {title: The fit of all 96 auxiliary parameters, source: surveys}
abe_table_tests: {title: Tests of the model, source: surveys}
abe_table_minima: {title: What rival minima leave undecided, source: surveys}
abe_table_search: {title: The specification search, source: surveys}
abe_table_robustness: {title: Medians under other assumptions, source: surveys}
abe_figure_distribution: {title: Heterogeneity in income and preference parameters, source: surveys}
abe_table_monte_carlo: {title: "Monte Carlo: the deciles of the model parameters", source: surveys}
abe_table_recovery: {title: "Monte Carlo: the distribution parameters", source: surveys}
abe_table_experiments: {title: "Monte Carlo: co-dependence and age dependence", source: surveys}
abe_table_income_share: {title: Income's share in shocks in a solved model, source: surveys}
abe_table_consistency: {title: The published Table A.1 against the published Tables 2-6, source: model}
panel_abe: {title: Marginal distributions of the model parameters in your panel, source: panel}
panel_abe_parameters: {title: Distribution parameters in your panel, source: panel}
panel_abe_fit: {title: The fit of the auxiliary parameters in your panel, source: panel}
