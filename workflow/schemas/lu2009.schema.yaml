$schema: https://json-schema.org/draft/2020-12/schema
title: Designs of lu2009
type: object
additionalProperties: false
required:
  [estimators, percentiles, paper_percentiles, mislabelled, intervals, examples, coverage, curves]
properties:
  grade_margins:
    description: By quantity, how far a printed value may lie from ours. See docs/grades.md.
    type: object
    additionalProperties: {type: [number, string]}
  estimators:
    description: Table 1, the linear estimators.
    type: object
    additionalProperties: false
    required: [replications, paper_replications, designs]
    properties:
      replications: {$ref: "#/$defs/replications"}
      paper_replications: {$ref: "#/$defs/replications"}
      designs: {$ref: "#/$defs/designs"}
  percentiles:
    description: Tables A1 to A5, the percentiles of the pivots.
    type: object
    additionalProperties: false
    required: [replications, levels, ranks_ahead, designs]
    properties:
      replications: {$ref: "#/$defs/replications"}
      levels: {type: array, minItems: 1, uniqueItems: true, items: {$ref: "#/$defs/level"}}
      ranks_ahead:
        description: The failures to predict, counted from the last seen; those beyond n are skipped.
        type: array
        minItems: 1
        uniqueItems: true
        items: {type: integer, minimum: 1}
      designs: {$ref: "#/$defs/designs"}
  paper_percentiles:
    description: The samples behind each printed percentile, as established and as claimed.
    type: object
    additionalProperties: false
    required: [replications, claimed_replications]
    properties:
      replications: {$ref: "#/$defs/replications"}
      claimed_replications: {$ref: "#/$defs/replications"}
  mislabelled:
    description: Appendix rows that get a variant computed for another of the designs.
    type: array
    items:
      type: object
      additionalProperties: false
      required: [variant, label, design]
      properties:
        variant: {type: string}
        label: {$ref: "#/$defs/design"}
        design: {$ref: "#/$defs/design"}
  intervals:
    description: Table 2, length and coverage of the interval for the next failure.
    type: object
    additionalProperties: false
    required: [replications, paper_replications, level, designs]
    properties:
      replications: {$ref: "#/$defs/replications"}
      paper_replications: {$ref: "#/$defs/replications"}
      level: {$ref: "#/$defs/level"}
      designs: {$ref: "#/$defs/designs"}
  examples:
    description: Tables 3 and 4.
    type: object
    additionalProperties: false
    required: [example1, example2]
    properties:
      example1: {$ref: "#/$defs/example"}
      example2: {$ref: "#/$defs/example"}
  coverage:
    description: Coverage of the published and the sound intervals under other parameters.
    type: object
    additionalProperties: false
    required: [replications, level, truths, designs]
    properties:
      replications: {$ref: "#/$defs/replications"}
      level: {$ref: "#/$defs/level"}
      truths:
        type: array
        minItems: 1
        uniqueItems: true
        items:
          type: object
          additionalProperties: false
          required: [mu, sigma]
          properties:
            mu: {type: number}
            sigma: {type: number, exclusiveMinimum: 0}
      designs: {$ref: "#/$defs/designs"}
  curves:
    description: Coverage as a function of the factor u.
    type: object
    additionalProperties: false
    required: [replications, designs]
    properties:
      replications: {$ref: "#/$defs/replications"}
      designs: {$ref: "#/$defs/designs"}
  example_limits:
    description: The differences between the limits of each example, with paired errors.
    type: object
    additionalProperties: false
    required: [replications, designs]
    properties:
      replications: {$ref: "#/$defs/replications"}
      designs:
        description: The claims need both examples.
        const: [{example: example1}, {example: example2}]
  true_levels:
    description: The level that each printed percentile really gives.
    type: object
    additionalProperties: false
    required: [relative_error]
    properties:
      relative_error:
        description: The standard error to reach, as a fraction of the miss rate.
        type: number
        minimum: 0.001
        maximum: 1
  table04_other_design:
    description: The computation that may lie behind Table 4's percentiles.
    type: object
    additionalProperties: false
    required: [replications]
    properties:
      replications: {$ref: "#/$defs/replications"}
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
      rank: {type: [integer, "null"], minimum: 2}
$defs:
  replications: {type: integer, minimum: 100}
  level: {type: number, exclusiveMinimum: 0, exclusiveMaximum: 1}
  example:
    type: object
    additionalProperties: false
    required: [level]
    properties:
      level: {$ref: "#/$defs/level"}
  designs: {type: array, minItems: 1, items: {$ref: "#/$defs/design"}}
  design:
    type: object
    additionalProperties: false
    required: ["n", r, k, l, m, s]
    properties:
      "n": {type: integer, minimum: 3, maximum: 500, description: Units on test.}
      r: {type: integer, minimum: 0, description: Failures unseen at the start.}
      k: {type: integer, minimum: 1, description: Failures seen next.}
      l: {type: integer, minimum: 0, description: Failures unseen in the gap.}
      m: {type: integer, minimum: 0, description: Failures seen after the gap.}
      s: {type: integer, minimum: 1, description: Units still running.}
      replications: {$ref: "#/$defs/replications"}
      labels:
        description: Keys that the paper prints wrongly, as it prints them.
        type: object
        propertyNames: {enum: ["n", r, k, l, m, s]}
        additionalProperties: {type: integer}
