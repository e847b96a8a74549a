$schema: https://json-schema.org/draft/2020-12/schema
description: Samples, imputation and estimation panel of Guvenen and Smith
type: object
additionalProperties: false
$defs:
  range: {type: array, items: {type: integer}, minItems: 2, maxItems: 2}
  cuts: {type: array, items: {type: number, exclusiveMinimum: 0}, uniqueItems: true}
  dollars: {type: number, exclusiveMinimum: 0}
  controls:
    type: array
    uniqueItems: true
    items:
      type: string
      enum: [education, race, children, region, employed, earners, large_city, cohort, family_size, year]
  validation:
    type: object
    additionalProperties: false
    properties:
      splits: {type: integer, minimum: 1}
      draft_splits: {type: integer, minimum: 1}
  speed:
    type: object
    additionalProperties: false
    properties:
      households: {type: integer, minimum: 100}
      euler_households: {type: integer, minimum: 1}
      repeats: {type: integer, minimum: 1}
      searches: {type: integer, minimum: 1}
      nelder_mead_cap: {type: number, exclusiveMinimum: 0}
  model_outputs:
    type: object
    additionalProperties: false
    properties:
      households: {type: integer, minimum: 40}
  scale:
    type: object
    additionalProperties: false
    properties:
      validation: {$ref: "#/$defs/validation"}
      model_outputs: {$ref: "#/$defs/model_outputs"}
      speed: {$ref: "#/$defs/speed"}
properties:
  psid:
    type: object
    additionalProperties: false
    properties:
      years: {$ref: "#/$defs/range"}
      ages: {$ref: "#/$defs/range"}
      income_growth: {type: array, items: {type: number}, minItems: 2, maxItems: 2}
      least_income: {$ref: "#/$defs/dollars"}
      least_food: {$ref: "#/$defs/dollars"}
      least_observations: {type: integer, minimum: 1}
      counted: {type: string, enum: [consumption, income]}
      counted_ages: {$ref: "#/$defs/range", type: [array, "null"]}
  ce:
    type: object
    additionalProperties: false
    properties:
      years: {$ref: "#/$defs/range"}
      ages: {$ref: "#/$defs/range"}
      birth_years: {$ref: "#/$defs/range"}
      least_food: {$ref: "#/$defs/dollars"}
  demand:
    type: object
    additionalProperties: false
    properties:
      equation: {type: string, enum: [auto, printed, own]}
      nominal: {type: boolean}
      wages: {type: string, enum: [cell_means, own]}
      age_knots: {$ref: "#/$defs/cuts"}
      inflation_cuts: {$ref: "#/$defs/cuts"}
      instrumented: {type: boolean}
      time_trend: {type: boolean}
      relative_prices: {type: boolean}
      least_elasticity: {type: number, exclusiveMinimum: 0}
  first_stage:
    type: object
    additionalProperties: false
    properties:
      dummies: {$ref: "#/$defs/controls"}
      numeric: {$ref: "#/$defs/controls"}
      keep_age: {type: boolean}
  wealth:
    type: object
    additionalProperties: false
    properties:
      waves: {type: array, items: {type: integer}, minItems: 1}
      ages: {$ref: "#/$defs/range"}
      vehicles: {type: boolean}
      draws: {type: integer, minimum: 2}
  validation: {$ref: "#/$defs/validation"}
  model_outputs: {$ref: "#/$defs/model_outputs"}
  speed: {$ref: "#/$defs/speed"}
  scales:
    type: object
    additionalProperties: false
    properties:
      full: {$ref: "#/$defs/scale"}
      quick: {$ref: "#/$defs/scale"}
