kaplan_table_a1: {title: Selection of the PSID and CE samples, source: surveys}
kaplan_table_a2: {title: Men in the PSID sample by years present, source: surveys}
kaplan_figure_a1: {title: Wages and hours in the PSID and in the CE, source: surveys}
kaplan_figure_1: {title: "Residual inequality in wages, consumption and hours", source: surveys}
kaplan_figure_2: {title: "Joint moments of wages, consumption and hours", source: surveys}
kaplan_figure_3: {title: Other definitions of consumption, source: surveys}
kaplan_figure_4: {title: The distribution of wealth over the life cycle, source: surveys}
kaplan_table_wealth: {title: Wealth inequality in the PSID, source: surveys}
kaplan_figure_effects: {title: Inequality net of year or cohort effects, source: surveys}
kaplan_table_1: {title: Parameters fixed outside the model, source: surveys}
kaplan_table_2: {title: Estimates of the wage process, source: surveys}
kaplan_figure_5: {title: The estimated wage process, source: surveys}
kaplan_table_3: {title: Structural estimates, source: surveys}
kaplan_table_chains: {title: The chains behind the structural estimates, source: surveys}
kaplan_table_diagnostics: {title: Diagnostics of the gap to the printed estimates, source: surveys}
kaplan_figure_ridge: {title: The criterion along its ridge, source: surveys}
kaplan_table_recovery: {title: Recovery of known parameters, source: model}
kaplan_figure_6: {title: Fit of the benchmark model, source: surveys}
kaplan_figure_7: {title: Fit of the benchmark model to wealth, source: surveys}
kaplan_table_4: {title: Variance between and within ages, source: surveys}
kaplan_table_5: {title: Sources of the variance within ages, source: surveys}
kaplan_figure_8: {title: Sources of inequality at each age, source: surveys}
kaplan_figure_9: {title: Fit with diagonal weights, source: surveys}
kaplan_figure_10: {title: Fit with the natural borrowing limit, source: surveys}
kaplan_figure_11: {title: Fit with high risk aversion, source: surveys}
kaplan_figure_12: {title: Fit with high initial wealth, source: surveys}
kaplan_figure_13: {title: Fit without age effects in the transitory variance, source: surveys}
kaplan_figure_14: {title: Fit with Cobb-Douglas preferences, source: surveys}
