gs_table_s3: {title: "Table S.III: CE sample selection", source: surveys}
gs_table_s4: {title: "Table S.IV: PSID sample selection", source: surveys}
gs_table_s5: {title: "Table S.V: Demand for food in the CE", source: surveys}
gs_table_imputation: {title: "Out-of-sample checks of the imputation", source: surveys}
gs_table_model_outputs: {title: "The model at the published parameters", source: surveys}
gs_figure_s1: {title: "Figure S.1: Mean and variance of log consumption by age", source: surveys}
gs_figure_s2: {title: "Figure S.2: The imputation out of sample", source: surveys}
gs_figure_s3: {title: "Figure S.3: Variance of log consumption by year", source: surveys}
gs2008_table_1: {title: "Draft Table 1: Demand for food in the CE", source: surveys}
gs2008_figure_1: {title: "Draft Figure 1: Telling HIP from RIP by consumption changes", source: model}
gs2008_figure_2: {title: "Draft Figure 2: Telling HIP from RIP by consumption levels", source: model}
gs2008_figure_3: {title: "Draft Figure 3: Prior knowledge of income growth", source: model}
gs2008_figure_4: {title: "Draft Figure 4: Variance of log consumption by year", source: surveys}
gs2008_figure_5: {title: "Draft Figure 5: Mean log consumption by age", source: surveys}
gs2008_figure_6: {title: "Draft Figure 6: Variance of log consumption by age", source: surveys}
gs2008_figure_7: {title: "Draft Figure 7: The imputation out of sample", source: surveys}
gs2008_figure_8: {title: "Draft Figure 8: The imputation out of sample, 1980-92", source: surveys}
