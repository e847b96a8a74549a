type: object
additionalProperties: false
required: [ages, fewest_draws, scales]
properties:
  ages: {type: array, items: {type: integer, minimum: 0}, minItems: 2, maxItems: 2}
  fewest_draws: {type: integer, minimum: 2}
  scales:
    type: object
    additionalProperties: false
    properties:
      full: {$ref: "#/$defs/counts"}
      quick: {$ref: "#/$defs/counts"}
$defs:
  counts:
    type: object
    additionalProperties: false
    properties:
      panels: {type: integer, minimum: 1}
      households: {type: integer, minimum: 100}
