"""The 2008 draft's table and figures of the imputation."""

from incomerisk.exhibits.figure import Figure
from incomerisk.exhibits.table import Table
from incomerisk.gs.data.records import DemandEquation, SurveyProfiles, Validation
from incomerisk.gs.exhibits.imputation import comparison, out_of_sample
from incomerisk.gs.exhibits.samples import demand_equation
from incomerisk.study import exhibit


@exhibit("gs2008_table_1", "Draft Table 1: Demand for food in the CE")
def draft_table_1(demand: DemandEquation) -> Table:
    return demand_equation(demand)


@exhibit(
    "gs2008_figure_4",
    "Draft Figure 4: Variance of log consumption by year",
    profiles="survey_profiles",
)
def draft_figure_4(profiles: SurveyProfiles) -> Figure:
    return comparison(["variance_by_year"], False, profiles)


@exhibit(
    "gs2008_figure_5", "Draft Figure 5: Mean log consumption by age", profiles="survey_profiles"
)
def draft_figure_5(profiles: SurveyProfiles) -> Figure:
    return comparison(["mean_by_age"], False, profiles)


@exhibit(
    "gs2008_figure_6",
    "Draft Figure 6: Variance of log consumption by age",
    profiles="survey_profiles",
)
def draft_figure_6(profiles: SurveyProfiles) -> Figure:
    return comparison(["variance_by_age"], False, profiles)


@exhibit("gs2008_figure_7", "Draft Figure 7: The imputation out of sample")
def draft_figure_7(validation: Validation) -> Figure:
    return out_of_sample(validation["draft"])


@exhibit("gs2008_figure_8", "Draft Figure 8: The imputation out of sample, 1980-92")
def draft_figure_8(validation: Validation) -> Figure:
    return out_of_sample(validation["later"])
