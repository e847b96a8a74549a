gs_table_1: {title: "Table I: Income risk and partial insurance, by indirect inference", source: surveys}
gs_table_bridge: {title: "From the first reading of the data to Table I, a change at a time", source: surveys}
gs_figure_readings: {title: "The estimates under every reading and estimator", source: surveys}
gs_figure_ridge: {title: "Insurance against the size of transitory shocks", source: surveys}
gs_table_precision: {title: "Monte Carlo of the paper's estimator and the efficient one", source: surveys}
gs_table_s1: {title: "Table S.I: Monte Carlo analysis", source: surveys}
gs_table_s2: {title: "Table S.II: Monte Carlo analysis with other auxiliary models", source: surveys}
gs_table_s6: {title: "Table S.VI: Estimates under other assumptions", source: surveys}
gs_table_s7: {title: "Table S.VII: Estimates with preferences or the limit fixed", source: surveys}
gs_table_auxiliary: {title: "The auxiliary regressions in the data and the model", source: surveys}
gs_table_standard_errors: {title: "Standard errors by sandwich and bootstrap, and coverage", source: surveys}
gs_table_specification: {title: "The simulated specification test", source: surveys}
gs_table_delta_phi: {title: "Monte Carlo of patience and risk aversion", source: surveys}
gs_table_grid: {title: "The estimates on a finer grid", source: surveys}
gs_table_sensitivity: {title: "Sensitivity of each estimate to each statistic", source: surveys}
gs_figure_life_cycle: {title: "Model and data over the life cycle", source: surveys}
gs_figure_profiles: {title: "The objective's profile along each parameter", source: surveys}
gs_figure_euler: {title: "Euler equation errors by age", source: surveys}
gs2008_table_2: {title: "Draft Table 2: Fixed parameters of the Monte Carlo", source: model}
gs2008_table_3: {title: "Draft Table 3: Monte Carlo results", source: surveys}
gs2008_table_4: {title: "Draft Table 4: Estimates of the HIP and RIP models", source: surveys}
panel_gs: {title: "Guvenen and Smith's estimator on your panel", source: panel}
