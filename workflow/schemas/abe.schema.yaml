$schema: https://json-schema.org/draft/2020-12/schema
type: object
additionalProperties: false
properties:
  sample: {$ref: "#/$defs/sample"}
  statistics: {$ref: "#/$defs/statistics"}
  parameters: {$ref: "#/$defs/parameters"}
  estimation: {$ref: "#/$defs/estimation"}
  tables:
    type: object
    additionalProperties: false
    properties:
      abe_table_robustness:
        type: object
        required: [benchmark]
        propertyNames: {pattern: "^(?!panel$)[a-z][a-z0-9_]*$"}
        properties:
          benchmark: {$ref: "#/$defs/column", type: object}
        additionalProperties: {$ref: "#/$defs/column"}
  likelihood_ratios: {$ref: "#/$defs/names"}
  held_at_published:
    type: object
    additionalProperties: {anyOf: [{$ref: "#/$defs/names"}, {type: "null"}]}
  specification_search: {$ref: "#/$defs/specification_search"}
  monte_carlo: {$ref: "#/$defs/monte_carlo"}
  calibration: {$ref: "#/$defs/calibration"}
  income_share: {$ref: "#/$defs/income_share"}
  consistency: {$ref: "#/$defs/consistency"}
  scales:
    type: object
    additionalProperties: false
    properties:
      full: {$ref: "#/$defs/scale"}
      quick: {$ref: "#/$defs/scale"}

$defs:
  count: {type: integer, minimum: 1}
  positive: {type: number, exclusiveMinimum: 0}
  names: {type: array, uniqueItems: true, items: {type: string}}
  values: {type: object, additionalProperties: {type: number}}
  column:
    type: [object, "null"]
    additionalProperties: false
    properties:
      label: {type: string}
      sample: {$ref: "#/$defs/sample"}
      statistics: {$ref: "#/$defs/statistics"}
      parameters: {$ref: "#/$defs/parameters"}
      estimation: {$ref: "#/$defs/estimation"}
  scale:
    type: object
    additionalProperties: false
    properties:
      statistics: {$ref: "#/$defs/statistics"}
      estimation: {$ref: "#/$defs/estimation"}
      specification_search: {$ref: "#/$defs/specification_search"}
      monte_carlo: {$ref: "#/$defs/monte_carlo"}
      calibration: {$ref: "#/$defs/calibration"}
      income_share: {$ref: "#/$defs/income_share"}
      consistency: {$ref: "#/$defs/consistency"}
  sample:
    type: object
    additionalProperties: false
    properties:
      from: {type: array, minItems: 1, items: {type: string, enum: [core, seo, immigrant, latino]}}
      first_age: {type: integer, minimum: 18, maximum: 90}
      last_age: {type: integer, minimum: 18, maximum: 90}
      food_years: {$ref: "#/$defs/count"}
      lowest_income: {$ref: "#/$defs/positive"}
      changes_in: {type: string, enum: [logs, levels]}
      largest_food_change: {$ref: "#/$defs/positive"}
      largest_income_change: {$ref: "#/$defs/positive"}
      household_effects: {type: string, enum: [keep, remove]}
      income_dated: {type: string, enum: [wave, year_before]}
  statistics:
    type: object
    additionalProperties: false
    properties:
      longest_gap: {type: integer, minimum: 0}
      quantile_width: {type: number, minimum: 0, maximum: 0.25}
      c7_residual: {type: string, enum: [next_year, last_year]}
      age_counted_from: {type: string, enum: [one, birth]}
      fewest_years: {type: integer, minimum: 5}
      fewest_households: {type: integer, minimum: 30}
      income_variance: {enum: [auto, true, false]}
      not_fitted: {$ref: "#/$defs/names"}
      bootstrap_draws: {type: integer, minimum: 120}
  parameters:
    type: object
    additionalProperties: false
    properties:
      free: {$ref: "#/$defs/names"}
      fixed: {$ref: "#/$defs/values"}
  estimation:
    type: object
    additionalProperties: false
    properties:
      burn_in: {type: integer, minimum: 0}
      first_consumption: {type: string, enum: [as_data, equal]}
      weights: {type: string, enum: [optimal, diagonal]}
      max_iterations: {$ref: "#/$defs/count"}
      simulated_panels: {$ref: "#/$defs/count"}
      starts: {$ref: "#/$defs/count"}
      exploring_panels: {$ref: "#/$defs/count"}
      mirrors: {type: integer, minimum: 0}
      rounds: {$ref: "#/$defs/count"}
      shakes: {type: integer, minimum: 0}
      most_households: {$ref: "#/$defs/count"}
      finalists: {$ref: "#/$defs/count"}
      tolerance: {$ref: "#/$defs/positive"}
      population: {type: integer, minimum: 100}
  specification_search:
    type: object
    additionalProperties: false
    properties:
      start: {$ref: "#/$defs/names"}
      critical_value: {$ref: "#/$defs/positive"}
      max_steps: {$ref: "#/$defs/count"}
      tries: {$ref: "#/$defs/count"}
  monte_carlo:
    type: object
    additionalProperties: false
    properties:
      experiments: {type: object, additionalProperties: {$ref: "#/$defs/values"}}
      replications: {$ref: "#/$defs/count"}
      batch: {$ref: "#/$defs/count"}
      statistics: {$ref: "#/$defs/statistics"}
      estimation: {$ref: "#/$defs/estimation"}
  calibration:
    type: object
    additionalProperties: false
    properties:
      replications: {$ref: "#/$defs/count"}
      batch: {$ref: "#/$defs/count"}
      estimation: {$ref: "#/$defs/estimation"}
  income_share:
    type: object
    additionalProperties: false
    properties:
      working_years: {type: integer, minimum: 2}
      retired_years: {type: integer, minimum: 0}
      replacement_rate: {$ref: "#/$defs/positive"}
      types: {$ref: "#/$defs/count"}
      households: {type: integer, minimum: 50}
  consistency:
    type: object
    additionalProperties: false
    properties:
      sample: {type: integer, minimum: 100}
      population: {type: integer, minimum: 100}
      samples: {type: integer, minimum: 2}
