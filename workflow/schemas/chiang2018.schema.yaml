$schema: https://json-schema.org/draft/2020-12/schema
title: Designs of chiang2018
type: object
additionalProperties: false
required: [study, coverage, probes, examples]
properties:
  grade_margins:
    description: By quantity, how far a printed value may lie from ours. See docs/grades.md.
    type: object
    additionalProperties: {type: [number, string]}
  study:
    description: Tables 1 to 8, the predictors' errors and the criteria's selection rates.
    type: object
    additionalProperties: false
    required: [replications, paper_replications, designs]
    properties:
      replications: {$ref: "#/$defs/replications"}
      paper_replications: {$ref: "#/$defs/replications"}
      designs: {$ref: "#/$defs/designs"}
  long_run:
    description: The biases of Tables 1 and 2 from many more samples, for the target evidence.
    type: object
    additionalProperties: false
    required: [replications, designs]
    properties:
      replications: {$ref: "#/$defs/replications"}
      designs: {$ref: "#/$defs/designs"}
  coverage:
    description: Coverage and width of equal-tailed prediction intervals.
    type: object
    additionalProperties: false
    required: [replications, level, designs]
    properties:
      replications: {$ref: "#/$defs/replications"}
      level: {type: number, exclusiveMinimum: 0, exclusiveMaximum: 1}
      designs: {$ref: "#/$defs/designs"}
  probes:
    description: Selection rates under other readings of the paper and other true locations.
    type: object
    additionalProperties: false
    required: [replications, locations, designs]
    properties:
      replications: {$ref: "#/$defs/replications"}
      locations:
        description: True values of μ; the search always starts at 0.
        type: array
        minItems: 1
        uniqueItems: true
        items: {type: number}
      designs:
        type: array
        minItems: 1
        items:
          type: object
          additionalProperties: false
          required: ["n", r]
          properties:
            "n": {$ref: "#/$defs/units"}
            r: {$ref: "#/$defs/failures"}
            replications: {$ref: "#/$defs/replications"}
  candidates:
    description: Selection rates and errors when the logistic is a third candidate.
    type: object
    additionalProperties: false
    required: [replications, designs]
    properties:
      replications: {$ref: "#/$defs/replications"}
      designs: {$ref: "#/$defs/designs"}
  examples:
    description: The three worked examples; the third is Table 10.
    type: object
    additionalProperties: false
    required: [example1, example2, example3]
    properties:
      example1: {$ref: "#/$defs/example"}
      example2: {$ref: "#/$defs/example"}
      example3: {$ref: "#/$defs/example"}
  notebook:
    description: The notebook's parameters, which docs/notebooks.md explains.
    type: object
    additionalProperties: false
    properties:
      data: {type: [string, "null"], minLength: 1}
      n: {type: [integer, "null"], minimum: 2}
      level: {type: number, minimum: 0.5, maximum: 0.999}
      seed: {type: integer, minimum: 0}
      read_options: {type: [object, "null"]}
      criterion: {enum: [rml, d_sp, d]}
      predictor: {enum: [expected, taylor]}
$defs:
  replications: {type: integer, minimum: 100}
  units:
    description: Units on test. Far above the maximum, the raw likelihood underflows to zero.
    type: integer
    minimum: 4
    maximum: 300
  failures: {type: integer, minimum: 3, description: Failures seen.}
  designs:
    type: array
    minItems: 1
    items:
      type: object
      additionalProperties: false
      required: ["n", r, s]
      properties:
        "n": {$ref: "#/$defs/units"}
        r: {$ref: "#/$defs/failures"}
        s:
          description: The ranks to predict, in increasing order.
          type: array
          minItems: 1
          uniqueItems: true
          items: {type: integer}
        replications: {$ref: "#/$defs/replications"}
  example:
    type: object
    additionalProperties: false
    required: ["n", r, criterion, predictor]
    properties:
      "n": {$ref: "#/$defs/units"}
      r: {$ref: "#/$defs/failures"}
      criterion: {enum: [rml, d_sp, d], description: How the model is chosen.}
      predictor: {enum: [expected, taylor]}
