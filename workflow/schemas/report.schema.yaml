type: object
additionalProperties: false
properties:
  bare_figures: {type: boolean}
