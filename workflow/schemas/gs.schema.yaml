description: Guvenen and Smith's samples and structural estimation.
$ref: "#/$defs/study"
$defs:
  count: {type: integer, minimum: 1}
  jobs: {type: integer, minimum: 0}
  name: {pattern: "^[A-Za-z0-9_]+$"}
  age: {type: integer, minimum: 25, maximum: 65}
  deviation: {type: [number, "null"], minimum: 0, maximum: 10}
  share: {type: [number, "null"], minimum: 0, maximum: 1}
  parameter:
    enum: [sigma_alpha, sigma_beta, corr_alpha_beta, rho, sigma_eta, sigma_epsilon, lambda,
           lambda_share, theta, delta, psi, risk_aversion, sigma_y, mu_c, sigma_c, sigma_c0,
           sigma_c_persistent, rho_c]
  values:
    type: object
    additionalProperties: false
    properties:
      sigma_alpha: {$ref: "#/$defs/deviation"}
      sigma_beta: {$ref: "#/$defs/deviation"}
      corr_alpha_beta: {type: [number, "null"], minimum: -1, maximum: 1}
      rho: {$ref: "#/$defs/share"}
      sigma_eta: {$ref: "#/$defs/deviation"}
      sigma_epsilon: {$ref: "#/$defs/deviation"}
      lambda: {$ref: "#/$defs/share"}
      lambda_share: {$ref: "#/$defs/share"}
      theta: {$ref: "#/$defs/share"}
      delta: {type: [number, "null"], minimum: 0.5, maximum: 1.2}
      psi: {$ref: "#/$defs/share"}
      risk_aversion: {type: [number, "null"], minimum: 0.25, maximum: 6}
      sigma_y: {$ref: "#/$defs/deviation"}
      mu_c: {type: [number, "null"]}
      sigma_c: {$ref: "#/$defs/deviation"}
      sigma_c0: {$ref: "#/$defs/deviation"}
      sigma_c_persistent: {$ref: "#/$defs/deviation"}
      rho_c: {$ref: "#/$defs/share"}
  ranges:
    type: object
    propertyNames: {$ref: "#/$defs/parameter"}
    additionalProperties: {type: array, items: {type: number}, minItems: 2, maxItems: 2}
  grid:
    type: object
    additionalProperties: false
    properties:
      alpha: {type: integer, minimum: 2, maximum: 20}
      beta: {type: integer, minimum: 4, maximum: 40}
      z: {type: integer, minimum: 4, maximum: 40}
      savings: {type: integer, minimum: 40, maximum: 400, multipleOf: 40}
      beliefs: {enum: [cubic, bilinear]}
      nodes: {type: integer, minimum: 2, maximum: 30}
  column:
    type: [object, "null"]
    additionalProperties: false
    properties:
      label: {type: string}
      like: {type: [string, array], items: {type: string}}
      data: {type: object} # checked against gs.data's schema once it is merged
      intervals: {type: array, items: {$ref: "#/$defs/parameter", not: {const: lambda_share}}, uniqueItems: true}
      fixed: {$ref: "#/$defs/values"}
      fixed_from:
        type: object
        propertyNames: {$ref: "#/$defs/parameter"}
        additionalProperties: {type: string}
      bounds: {$ref: "#/$defs/ranges"}
      environment:
        type: object
        additionalProperties: false
        properties:
          bond_price: {type: number, minimum: 0.8, maximum: 1}
          last_age: {type: integer, minimum: 66, maximum: 100}
          mortality: {type: boolean}
          minimum_income: {type: number, exclusiveMinimum: 0, maximum: 0.5}
          borrowing: {type: boolean}
          replacement_rate: {type: [number, "null"], exclusiveMinimum: 0, maximum: 2}
          observes_persistent_shock: {type: boolean}
          income_after_insurance: {type: boolean}
          wealth_ages: {enum: [observed, equal]}
      grid: {$ref: "#/$defs/grid"}
      consumption: {type: boolean}
      oldest: {$ref: "#/$defs/age"}
      age_splits: {type: array, items: {$ref: "#/$defs/age"}, uniqueItems: true}
      fill_in: {enum: [percentile, mean]}
      smallest_t: {type: number, minimum: 0}
      wealth_weight: {type: number, minimum: 0}
      age_moments: {type: boolean}
      weights: {enum: [paper, efficient]}
      weight_draws: {type: integer, minimum: 200}
      persistent_error: {type: boolean}
      variance_ceiling: {type: [number, "null"], exclusiveMinimum: 1}
      panels: {$ref: "#/$defs/count"}
      bootstrap_draws: {type: integer, minimum: 2}
      search:
        type: object
        additionalProperties: false
        properties:
          pretests: {$ref: "#/$defs/count"}
          starts: {$ref: "#/$defs/count"}
          wave_size: {$ref: "#/$defs/count"}
          patience: {type: [integer, "null"], minimum: 1}
          improvement: {type: number, minimum: 0}
      jobs:
        type: object
        additionalProperties: false
        properties:
          pretests: {$ref: "#/$defs/jobs"}
          waves: {$ref: "#/$defs/jobs"}
          per_wave: {$ref: "#/$defs/count"}
      # For experiments alone:
      replications: {type: integer, minimum: 2}
      truth: {$ref: "#/$defs/values"}
      truth_from: {type: string}
      held_at_truth: {type: array, items: {$ref: "#/$defs/parameter"}}
      starts: {$ref: "#/$defs/ranges"}
      start_spread: {type: number, minimum: 0, maximum: 1}
      standard_errors: {type: boolean}
  columns:
    type: object
    propertyNames: {$ref: "#/$defs/name"}
    additionalProperties: {$ref: "#/$defs/column"}
  settings: &settings
    benchmark: {$ref: "#/$defs/column", type: object}
    presets: {$ref: "#/$defs/columns"}
    tables:
      type: object
      propertyNames:
        {enum: [gs_table_1, gs_table_bridge, panel_gs, gs_table_s6, gs_table_s7, gs2008_table_4]}
      additionalProperties: {$ref: "#/$defs/columns"}
    readings:
      type: object
      additionalProperties: false
      properties:
        each: {$ref: "#/$defs/column", type: object}
        factors:
          type: object
          additionalProperties: {$ref: "#/$defs/columns", type: [object, "null"]}
    ridge: {type: array, items: {type: number, minimum: 0, maximum: 0.5}, minItems: 2, uniqueItems: true}
    experiments: {$ref: "#/$defs/columns"}
    most_replications: {type: [integer, "null"], minimum: 2}
    replications_per_job: {$ref: "#/$defs/count"}
    finer_grid: {$ref: "#/$defs/grid"}
    profile:
      type: object
      additionalProperties: false
      properties:
        points: {$ref: "#/$defs/count"}
        rough: {type: boolean}
        jobs: {$ref: "#/$defs/count"}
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
      estimate:
        type: object
        additionalProperties: false
        properties:
          households: {type: integer, minimum: 100}
          pretests: {$ref: "#/$defs/count"}
          starts: {$ref: "#/$defs/count"}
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
  data:
    type: object
    additionalProperties: false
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
  study:
    type: object
    additionalProperties: false
    properties:
      <<: *settings
      data: {$ref: "#/$defs/data"}
      scales:
        type: object
        propertyNames: {enum: [full, quick]}
        additionalProperties: {type: object, additionalProperties: false, properties: *settings}
