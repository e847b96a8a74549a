type: object
additionalProperties: false
properties:
  sample:
    type: object
    additionalProperties: false
    properties:
      last_year: {type: integer, minimum: 1968, maximum: 2009}
      age: {$ref: "#/$defs/whole_range"}
      experience: {$ref: "#/$defs/whole_range"}
      traits: {type: string, enum: [steady, reported]}
      students: {type: string, enum: [full_time, all]}
      blank_earnings: {type: string, enum: [zero, drop]}
      wife_earnings_share: {type: number, minimum: 0}
      hours: {type: array, minItems: 2, maxItems: 2, items: {$ref: "#/$defs/count"}}
      minimum_wage_share: {type: number, minimum: 0}
      consumption: {type: string, enum: [nondurables, nondurables_plus, total_expenditure]}
      equivalence_scale: {type: array, minItems: 2, items: {$ref: "#/$defs/positive"}}
  moments:
    type: object
    additionalProperties: false
    properties:
      effects: {type: string, enum: [year, cohort]}
      net_second_moments: {type: boolean}
      young_below: {$ref: "#/$defs/count"}
  wages:
    type: object
    additionalProperties: false
    properties:
      lags: {type: integer, minimum: 5}
      least_observations: {$ref: "#/$defs/count"}
  model: {$ref: "#/$defs/model"}
  estimation: {$ref: "#/$defs/estimation"}
  tables:
    type: object
    additionalProperties: false
    properties:
      kaplan_table_3:
        type: object
        propertyNames: {pattern: "^[a-z][a-z0-9_]*$"}
        properties:
          benchmark: {$ref: "#/$defs/column", type: object}
        additionalProperties: {$ref: "#/$defs/column"}
  experiments:
    type: object
    additionalProperties: false
    properties:
      estimated: {$ref: "#/$defs/experiment"}
      high_risk_aversion: {$ref: "#/$defs/experiment"}
      high_initial_wealth: {$ref: "#/$defs/experiment"}
      published: {$ref: "#/$defs/experiment"}
  diagnostics: {$ref: "#/$defs/diagnostics"}
  scales:
    type: object
    additionalProperties: false
    properties:
      full: {$ref: "#/$defs/scale"}
      quick: {$ref: "#/$defs/scale"}

$defs:
  count: {type: integer, minimum: 1}
  positive: {type: number, exclusiveMinimum: 0}
  variance: {type: number, minimum: 0}
  rate: {type: number, minimum: 0, exclusiveMaximum: 1}
  share: {type: number, exclusiveMinimum: 0, exclusiveMaximum: 1}
  whole_range: {type: array, minItems: 2, maxItems: 2, items: {type: integer, minimum: 0}}
  positive_range: {type: array, minItems: 2, maxItems: 2, items: {$ref: "#/$defs/positive"}}
  model:
    type: object
    additionalProperties: false
    properties:
      preferences: {type: string, enum: [separable, cobb_douglas]}
      retirees: {type: string, enum: [full_leisure, consumption_only]}
      after_tax_wage: {type: [number, "null"], exclusiveMinimum: 0}
      borrowing_limit: {type: string, enum: [zero, natural]}
      wage_process: {type: string, enum: [benchmark, no_age_effects]}
      entry_age: {type: integer, minimum: 20}
      working_years: {type: integer, minimum: 5}
      lifetime: {$ref: "#/$defs/count"}
      life_table: {type: integer, enum: [1990, 2000]}
      capital_share: {$ref: "#/$defs/share"}
      depreciation: {$ref: "#/$defs/share"}
      interest_rate: {$ref: "#/$defs/rate"}
      labor_tax: {$ref: "#/$defs/rate"}
      capital_tax: {$ref: "#/$defs/rate"}
      wealth_to_income: {type: [number, "null"], exclusiveMinimum: 0}
      young_wealth_to_earnings: {type: [number, "null"], exclusiveMinimum: 0}
      mean_hours: {type: [number, "null"], exclusiveMinimum: 0, exclusiveMaximum: 1}
      wealth_of: {type: string, enum: [workers, everyone]}
      entry_wealth_span: {$ref: "#/$defs/positive"}
      least_hours: {$ref: "#/$defs/share"}
      grid:
        type: object
        additionalProperties: false
        properties:
          tastes: {type: integer, minimum: 2}
          skills: {$ref: "#/$defs/count"}
          persistent: {type: integer, minimum: 2}
          transitory: {$ref: "#/$defs/count"}
          wealth: {type: integer, minimum: 12}
          debt: {type: integer, minimum: 0}
          top: {$ref: "#/$defs/positive"}
          bend: {$ref: "#/$defs/positive"}
  estimation:
    type: object
    additionalProperties: false
    properties:
      weights: {type: string, enum: [identity, diagonal]}
      levels: {type: integer, minimum: 5}
      least_observations: {$ref: "#/$defs/count"}
      every_schooling_group: {type: boolean}
      sampler: {type: string, enum: [delayed_acceptance, gibbs]}
      solved_share: {type: number, minimum: 0.02, maximum: 1}
      surrogate_points: {type: integer, minimum: 30}
      beta_tolerance: {$ref: "#/$defs/share"}
      starts: {type: array, minItems: 1, items: {$ref: "#/$defs/positive"}}
      iterations: {$ref: "#/$defs/count"}
      priors:
        type: object
        additionalProperties: false
        properties:
          gamma: {$ref: "#/$defs/positive_range"}
          sigma: {$ref: "#/$defs/positive_range"}
          log_mean_taste: {type: array, minItems: 2, maxItems: 2, items: {type: number}}
          var_log_taste: {type: array, minItems: 2, maxItems: 2, items: {$ref: "#/$defs/variance"}}
          var_log_wealth: {$ref: "#/$defs/positive_range"}
  column:
    type: [object, "null"]
    additionalProperties: false
    properties:
      label: {type: string}
      model: {$ref: "#/$defs/model"}
      estimation: {$ref: "#/$defs/estimation"}
      mcmc: {$ref: "#/$defs/mcmc"}
  mcmc:
    type: object
    additionalProperties: false
    properties:
      chains: {type: integer, minimum: 2}
      draws: {type: integer, minimum: 16}
      burn_in: {type: integer, minimum: 0}
  experiment:
    type: object
    additionalProperties: false
    properties:
      model: {$ref: "#/$defs/model"}
      gamma_times: {$ref: "#/$defs/positive"}
      parameters:
        type: object
        additionalProperties: false
        properties:
          gamma: {$ref: "#/$defs/positive"}
          sigma: {$ref: "#/$defs/positive"}
          log_mean_taste: {type: number}
          var_log_taste: {$ref: "#/$defs/variance"}
          var_log_wealth: {$ref: "#/$defs/variance"}
      process:
        type: object
        additionalProperties: false
        properties:
          rho: {type: number, minimum: 0, maximum: 1}
          var_eta: {$ref: "#/$defs/variance"}
          var_alpha: {$ref: "#/$defs/variance"}
          var_epsilon: {$ref: "#/$defs/variance"}
      levels:
        type: object
        additionalProperties: false
        properties:
          wealth_to_income: {$ref: "#/$defs/positive"}
          young_wealth_to_earnings: {$ref: "#/$defs/positive"}
          mean_hours: {$ref: "#/$defs/share"}
  diagnostics:
    type: object
    additionalProperties: false
    properties:
      ridge: {type: array, minItems: 1, items: {$ref: "#/$defs/positive"}}
      cases:
        type: object
        propertyNames: {enum: [benchmark, diagonal_weights, borrowing, no_age_effects, cobb_douglas]}
        additionalProperties:
          type: object
          propertyNames: {pattern: "^[a-z][a-z0-9_]*$"}
          additionalProperties:
            type: object
            additionalProperties: false
            required: [label]
            properties:
              label: {type: string}
              model: {$ref: "#/$defs/model"}
              moments: {type: string, enum: [all, psid]}
              men: {type: string, enum: [all, like_extract]}
              start: {type: string, enum: [ours, printed]}
              hold:
                anyOf:
                  - {type: string, enum: [all]}
                  - type: array
                    items: {enum: [gamma, sigma, log_mean_taste, var_log_taste, var_log_wealth]}
  scale:
    type: object
    additionalProperties: false
    properties:
      bootstrap: {type: integer, minimum: 3}
      estimation: {$ref: "#/$defs/estimation"}
      mcmc: {$ref: "#/$defs/mcmc"}
      diagnostics: {$ref: "#/$defs/diagnostics"}
      recovery: {$ref: "#/$defs/mcmc"}
      simulation:
        type: object
        additionalProperties: false
        properties:
          histories: {type: integer, minimum: 20}
          wealth_points: {type: integer, minimum: 12}
          batches: {type: integer, minimum: 2}
