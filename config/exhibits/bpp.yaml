bpp_table_a1: {title: Sample selection in the PSID, source: surveys}
bpp_table_a2: {title: Sample selection in the CE, source: surveys}
bpp_table_1: {title: Means in the PSID and the CE, source: surveys}
bpp_table_2: {title: The demand for food in the CE, source: surveys}
bpp_figure_3: {title: The variance of log consumption in the CE and the PSID, source: surveys}
bpp_figure_cohorts: {title: The variance of log consumption by cohort, source: surveys}
bpp_table_3: {title: Autocovariances of income growth, source: surveys}
bpp_table_4: {title: Autocovariances of consumption growth, source: surveys}
bpp_table_5: {title: Covariances of consumption and income growth, source: surveys}
bpp_table_6: {title: Partial insurance and the variances of shocks, source: surveys}
bpp_figure_shocks: {title: The variances of permanent and transitory shocks, source: surveys}
bpp_table_7: {title: "Partial insurance: taxes, transfers and family labor supply", source: surveys}
bpp_table_8: {title: "Partial insurance: private transfers, wealth and durables", source: surveys}
bpp_table_model: {title: The authors' program and the model as written, source: surveys}
bpp_table_time_aggregation: {title: Partial insurance corrected for time aggregation, source: surveys}
bpp_table_break: {title: Partial insurance before and after the mid-1980s, source: surveys}
bpp_table_sensitivity: {title: "Partial insurance: weights, the timing of food, and ages", source: surveys}
bpp_table_identification: {title: Closed-form estimates of partial insurance, source: surveys}
bpp_table_bootstrap: {title: Analytic and bootstrap standard errors, source: surveys}
panel_bpp: {title: Partial insurance in your panel, source: panel}
