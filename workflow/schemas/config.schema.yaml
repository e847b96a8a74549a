description: The top level of the configuration. Each KEY.schema.yaml beside this file adds a key.
type: object
additionalProperties: false
required: [scale, results, seed]
properties:
  data: {type: [string, "null"], minLength: 1}
  scale: {enum: [full, quick]}
  results: {type: string, pattern: "^[^{}]+$"}
  panel: {type: [string, "null"], minLength: 1}
  panel_columns:
    type: [object, "null"]
    additionalProperties: false
    properties:
      id: &column {type: string, minLength: 1}
      year: *column
      age: *column
      income: *column
      consumption: *column
      log_income: *column
      log_consumption: *column
      interest_rate: *column
  panel_controls:
    type: [object, "null"]
    additionalProperties: false
    properties:
      dummies: {type: array, items: *column}
      numeric: {type: array, items: *column}
  panel_missing: {type: [array, "null"], items: {type: [number, string]}}
  panel_wealth_to_income: {type: [number, "null"]}
  seed: {type: integer, minimum: 0}
