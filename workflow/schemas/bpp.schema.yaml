type: object
additionalProperties: false
required: [selection, benchmark, tables, panel, scales]
properties:
  selection:
    type: object
    additionalProperties: false
    properties:
      years: {$ref: "#/$defs/span"}
      born: {$ref: "#/$defs/span"}
      income_growth: {type: array, items: {type: number}, minItems: 2, maxItems: 2}
      lowest_income: {type: number, minimum: 0}
      ce_years: {$ref: "#/$defs/span"}
      ce_ages: {$ref: "#/$defs/span"}
  benchmark: {$ref: "#/$defs/specification"}
  tables:
    type: object
    additionalProperties:
      type: object
      minProperties: 1
      additionalProperties: {$ref: "#/$defs/specification", type: [object, "null"]}
  panel:
    type: object
    additionalProperties: false
    properties:
      min_cell: {$ref: "#/$defs/min_cell"}
      weights: {$ref: "#/$defs/weights"}
      break_year: {type: [integer, "null"]}
      test_break: {type: [integer, "null"]}
      time_aggregation: {type: boolean}
      moving_average: {type: [boolean, "null"]}
  scales:
    type: object
    additionalProperties: false
    properties:
      full: {$ref: "#/$defs/counts"}
      quick: {$ref: "#/$defs/counts"}

$defs:
  span: {type: array, items: {type: integer}, minItems: 2, maxItems: 2}
  min_cell: {type: integer, minimum: 2}
  weights: {type: string, enum: [equal, diagonal, optimal]}
  counts:
    type: object
    additionalProperties: false
    properties:
      replications: {type: integer, minimum: 2}
  specification:
    type: object
    additionalProperties: false
    properties:
      label: {type: string}
      ages: {$ref: "#/$defs/span"}
      seo: {type: boolean}
      tax_topcode_years: {$ref: "#/$defs/span"}
      income: {type: string, enum: [disposable, no_help, earnings, male_earnings]}
      consumption: {type: string, enum: [nondurables, nondurables_plus, total_consumption, total_expenditure]}
      food_timing: {type: string, enum: [previous_year, interview_year]}
      education: {type: array, items: {type: integer, enum: [1, 2, 3]}, minItems: 1}
      born: {$ref: "#/$defs/span", type: [array, "null"]}
      wealth: {type: string, enum: [all, low, high]}
      low_wealth_share: {type: number, exclusiveMinimum: 0, exclusiveMaximum: 1}
      min_cell: {$ref: "#/$defs/min_cell"}
      weights: {$ref: "#/$defs/weights"}
      break_year: {type: [integer, "null"]}
      test_break: {type: [integer, "null"]}
      time_aggregation: {type: boolean}
      moving_average: {type: [boolean, "null"]}
      departures:
        type: array
        items: {type: string, enum: [transposed_block, last_autocovariance, last_cross_term]}
