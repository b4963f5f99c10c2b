$schema: https://json-schema.org/draft/2020-12/schema
title: Designs of hashem2023
type: object
additionalProperties: false
required: [model, study, other_truths, ordinary_samples, examples, cutoffs, bootstrap, curves]
properties:
  grade_margins:
    description: By quantity, how far a printed value may lie from ours. See docs/grades.md.
    type: object
    additionalProperties: {type: [number, string]}
  model:
    description: The simulated test, and the prior under which it is analysed.
    type: object
    additionalProperties: false
    required: [ramp_power, stress, prior, set_size, seen, level]
    properties:
      ramp_power: {$ref: "#/$defs/ramp_power"}
      stress: {$ref: "#/$defs/stress"}
      prior: {$ref: "#/$defs/prior"}
      set_size:
        description: n. The paper's laws are expanded as polynomials, which bounds it.
        type: integer
        minimum: 2
        maximum: 6
      seen: {$ref: "#/$defs/seen"}
      level: {$ref: "#/$defs/level"}
  study:
    description: Tables 5 to 10.
    type: object
    additionalProperties: false
    required: [replications, paper_replications, accuracy, designs]
    properties:
      replications: {$ref: "#/$defs/replications"}
      paper_replications: {$ref: "#/$defs/replications"}
      accuracy: {$ref: "#/$defs/accuracy", required: [times]}
      designs: {$ref: "#/$defs/designs"}
  other_truths:
    description: The coverage of each interval at other parameters.
    $ref: "#/$defs/simulation"
  ordinary_samples:
    description: Estimation from samples that were not ranked, in designs that the study has too.
    $ref: "#/$defs/simulation"
  examples:
    description: Tables 1 to 4.
    type: object
    additionalProperties: false
    required: [seen, level, simulated, capacitors]
    properties:
      seen: {$ref: "#/$defs/seen"}
      level: {$ref: "#/$defs/level"}
      simulated: {$ref: "#/$defs/example"}
      capacitors: {$ref: "#/$defs/example"}
  cutoffs:
    description: Upper limits of the integrals over time.
    type: object
    additionalProperties: false
    required: [divergence, tried]
    properties:
      divergence: {description: For linex_divergence., $ref: "#/$defs/limits"}
      tried: {description: For cutoffs_tried., $ref: "#/$defs/limits", items: {minimum: 20}}
  bootstrap:
    description: The refits behind the capacitors' Kolmogorov-Smirnov p-values.
    type: object
    additionalProperties: false
    required: [replications, designs]
    properties:
      replications: {$ref: "#/$defs/replications"}
      designs: {description: The data file is the one design., const: [{}]}
  curves:
    description: Figures 1 and 2.
    type: object
    additionalProperties: false
    required: [theta, lambda, ramps]
    properties:
      theta: {$ref: "#/$defs/positive"}
      lambda: {$ref: "#/$defs/positive"}
      ramps:
        type: array
        minItems: 1
        items:
          type: object
          additionalProperties: false
          required: [c, d]
          properties:
            c: {$ref: "#/$defs/ramp_power"}
            d: {$ref: "#/$defs/positive"}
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
      ramp_power: {$ref: "#/$defs/ramp_power"}
      prior: {anyOf: [{$ref: "#/$defs/prior"}, {type: "null"}]}
$defs:
  positive: {type: number, exclusiveMinimum: 0}
  replications: {type: integer, minimum: 100}
  level: {type: number, minimum: 0.5, maximum: 0.999}
  ramp_power: {description: The power c of the ramp., $ref: "#/$defs/positive"}
  stress:
    description: The constant d of each group.
    type: array
    minItems: 1
    items: {$ref: "#/$defs/positive"}
  prior:
    description: e1, e2 and e3 of the Lomax prior. With e1 and e3 above 1, equation 56 has a meaning.
    type: array
    minItems: 3
    maxItems: 3
    prefixItems:
      - {type: number, exclusiveMinimum: 1}
      - {$ref: "#/$defs/positive"}
      - {type: number, exclusiveMinimum: 1}
  seen:
    description: The numbers m of failures seen in each group.
    type: array
    minItems: 1
    uniqueItems: true
    items: {type: integer, minimum: 2}
  limits:
    type: array
    minItems: 1
    uniqueItems: true
    items: {type: number, exclusiveMinimum: 0, maximum: 500}
  example:
    type: object
    additionalProperties: false
    required: [ramp_power, stress, prior]
    properties:
      ramp_power: {$ref: "#/$defs/ramp_power"}
      stress: {$ref: "#/$defs/stress"}
      prior: {$ref: "#/$defs/prior"}
  accuracy:
    description: Nodes in θ, in the level and in time, and the error allowed in a posterior.
    type: object
    additionalProperties: false
    required: [thetas, levels, tolerance]
    properties:
      thetas: {type: integer, minimum: 9, maximum: 201}
      levels: {type: integer, minimum: 9, maximum: 201}
      times: {type: integer, minimum: 12, maximum: 200}
      tolerance: {type: number, minimum: 1.0e-9, maximum: 0.01}
  designs:
    type: array
    minItems: 1
    uniqueItems: true
    items:
      type: object
      additionalProperties: false
      required: [cycles, theta, lambda]
      properties:
        cycles: {type: integer, minimum: 1, maximum: 20}
        theta: {$ref: "#/$defs/positive"}
        lambda: {$ref: "#/$defs/positive"}
        replications: {$ref: "#/$defs/replications"}
  simulation:
    type: object
    additionalProperties: false
    required: [replications, accuracy, designs]
    properties:
      replications: {$ref: "#/$defs/replications"}
      accuracy: {$ref: "#/$defs/accuracy"}
      designs: {$ref: "#/$defs/designs"}
