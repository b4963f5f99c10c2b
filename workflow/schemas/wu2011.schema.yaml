$schema: https://json-schema.org/draft/2020-12/schema
title: Designs of wu2011
type: object
additionalProperties: false
required: [critical_values, examples, recovered, coverage, trimming]
properties:
  grade_margins:
    description: By quantity, how far a printed value may lie from ours. See docs/grades.md.
    type: object
    additionalProperties: {type: [number, string]}
  critical_values:
    description: Tables 1 to 4, the critical values and the expected lengths.
    type: object
    additionalProperties: false
    required: [way, level, replications, paper_replications, designs]
    properties:
      way:
        description: Integrate, or simulate as the paper did.
        enum: [quadrature, simulation]
      level: {$ref: "#/$defs/level"}
      replications: {$ref: "#/$defs/replications"}
      paper_replications: {$ref: "#/$defs/replications"}
      designs: {$ref: "#/$defs/designs"}
  examples:
    description: Tables 6 to 8 and 10 to 12, the schemes under which both data sets are analysed.
    type: object
    additionalProperties: false
    required: [designs]
    properties:
      designs: {$ref: "#/$defs/designs"}
  recovered:
    description: The generator's seed and the parameters that give Example 1's sample again.
    type: object
    additionalProperties: false
    required: [seed, locations, scale, "n"]
    properties:
      seed: {type: integer, minimum: 1, maximum: 2147483646}
      locations: {type: array, minItems: 2, items: {type: number}}
      scale: {type: number, exclusiveMinimum: 0}
      "n": {$ref: "#/$defs/n"}
  coverage:
    description: Simulated joint coverage and correct selection.
    type: object
    additionalProperties: false
    required: [replications, level, steps, designs]
    properties:
      replications: {$ref: "#/$defs/replications"}
      level: {$ref: "#/$defs/level"}
      steps:
        description: Distances between neighbouring locations, in units of the scale.
        type: array
        minItems: 1
        uniqueItems: true
        items: {type: number, minimum: 0}
      designs:
        type: array
        minItems: 1
        items:
          type: object
          additionalProperties: false
          required: [k, "n", r, u, l, s, method, target]
          properties:
            k: {$ref: "#/$defs/k"}
            "n": {$ref: "#/$defs/n"}
            r: {$ref: "#/$defs/r"}
            u: {$ref: "#/$defs/u"}
            l: {$ref: "#/$defs/l"}
            s: {$ref: "#/$defs/s"}
            method: {type: string, pattern: "^(WME([1-9]|1[0-2])|AMLE|BLUE)$"}
            target: {enum: [both, best, worst]}
            replications: {$ref: "#/$defs/replications"}
  trimming:
    description: Coverage when the plane records are cut to their n smallest values.
    type: object
    additionalProperties: false
    required: [replications, level, designs]
    properties:
      replications: {$ref: "#/$defs/replications"}
      level: {$ref: "#/$defs/level"}
      designs: {$ref: "#/$defs/designs"}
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
      method: {type: string, pattern: "^(blue|amle|wme([1-9]|1[0-2]))$"}
$defs:
  replications: {type: integer, minimum: 100}
  level: {type: number, exclusiveMinimum: 0.5, maximum: 0.99999}
  k: {type: integer, minimum: 2, maximum: 100, description: Groups.}
  "n": {type: integer, minimum: 3, maximum: 1000, description: Units in each group.}
  r: {type: integer, minimum: 0, description: Failures unseen at the start.}
  u: {type: integer, minimum: 2, description: Failures seen next.}
  l: {type: integer, minimum: 0, description: Failures unseen in the gap.}
  s: {type: integer, minimum: 0, description: Units still running.}
  designs:
    type: array
    minItems: 1
    items:
      type: object
      additionalProperties: false
      required: [k, "n", r, u, l, s]
      properties:
        k: {$ref: "#/$defs/k"}
        "n": {$ref: "#/$defs/n"}
        r: {$ref: "#/$defs/r"}
        u: {$ref: "#/$defs/u"}
        l: {$ref: "#/$defs/l"}
        s: {$ref: "#/$defs/s"}
        replications: {$ref: "#/$defs/replications"}
