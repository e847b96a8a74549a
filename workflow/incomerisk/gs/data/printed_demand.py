"""Table S.V as printed. It stands in for our own estimate where the 1972-73 CE is missing.

Food and nondurables are nominal, and the prices are logs of indexes with 1982-84 = 100.
"""

SPECIFICATION = {"age_knots": [37, 47, 56], "inflation_cuts": [5, 8, 11]}
COEFFICIENTS = {
    "log_c": 0.798,
    "log_c:age_0": 0.00036,
    "log_c:age_37": 0.00048,
    "log_c:age_47": 0.00042,
    "log_c:age_56": 0.00037,
    "log_c:education_1": -0.129,
    "log_c:education_2": -0.043,
    "log_c:children_1": -0.014,
    "log_c:children_2": -0.055,
    "log_c:children_3": -0.123,
    "log_c:food_5": 0.00096,
    "log_c:food_8": 0.00858,
    "log_c:food_11": -0.00091,
    "log_c:fuel_5": 0.00074,
    "log_c:fuel_8": 0.00091,
    "log_c:fuel_11": 0.00386,
    "log_c:trend": -0.00057,
    "children_1": 0.149,
    "children_2": 0.564,
    "children_3": 1.203,
    "education_1": 1.207,
    "education_2": 0.417,
    "region_1": 0.0587,
    "region_2": 0.0293,
    "region_3": -0.0031,
    "family_size": 0.0509,
    "food_price": 0.581,
    "fuel_price": -0.117,
    "white": 0.0824,
    "constant": -1.822,
}
