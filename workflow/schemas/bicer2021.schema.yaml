$schema: https://json-schema.org/draft/2020-12/schema
title: Designs of bicer2021
type: object
additionalProperties: false
required: [estimators, tables, paper_replications, example, goodness, coverage, long_run]
properties:
  grade_margins:
    description: By quantity, how far a printed value may lie from ours. See docs/grades.md.
    type: object
    additionalProperties: {type: [number, string]}
  estimators:
    description: Tables 1 to 6, the errors of the estimators.
    type: object
    additionalProperties: false
    required: [replications, proportions, designs]
    properties:
      replications: {$ref: "#/$defs/replications"}
      proportions: {type: array, minItems: 1, uniqueItems: true, items: {$ref: "#/$defs/p"}}
      designs:
        type: array
        minItems: 1
        items:
          type: object
          additionalProperties: false
          required: [alpha, "n"]
          properties:
            alpha: {$ref: "#/$defs/alpha"}
            "n": {$ref: "#/$defs/n"}
            printed_as:
              $ref: "#/$defs/n"
              description: The design gets no rows, and gives the variant as_run of those for this n.
            replications: {$ref: "#/$defs/replications"}
  tables:
    description: A table for each pair of parameters, with all the designs of its alpha.
    type: object
    propertyNames: {pattern: "^table(0[1-69]|[1-9][0-9])$"}
    additionalProperties:
      type: object
      additionalProperties: false
      required: [alpha, beta]
      properties:
        alpha: {$ref: "#/$defs/alpha"}
        beta: {$ref: "#/$defs/beta"}
        beta_as_run: {$ref: "#/$defs/beta", description: The mean in the variant as_run.}
  paper_replications:
    $ref: "#/$defs/replications"
    description: The samples taken to lie behind each printed cell of Tables 1 to 6.
  example:
    description: The fits to the air-conditioning data.
    type: object
    additionalProperties: false
    required: [censored, level]
    properties:
      censored:
        description: How many of the largest times to censor.
        type: array
        minItems: 1
        uniqueItems: true
        items: {type: integer, minimum: 0}
      level: {$ref: "#/$defs/probability", description: Of the interval for alpha.}
  goodness:
    description: The Kolmogorov-Smirnov test on samples from each fitted model.
    type: object
    additionalProperties: false
    required: [replications, size, designs]
    properties:
      replications: {$ref: "#/$defs/replications"}
      size: {$ref: "#/$defs/probability", description: The nominal chance of a false rejection.}
      designs:
        type: array
        minItems: 1
        items:
          type: object
          additionalProperties: false
          required: [model]
          properties:
            model: {enum: [smd, weibull, gamma, lognormal, exponential]}
            inner_draws:
              description: Also give each sample a bootstrap test of so many draws, for its size.
              type: integer
              minimum: 1
              maximum: 199
            replications: {$ref: "#/$defs/replications"}
  coverage:
    description: The coverage of the profile-likelihood and Wald intervals for alpha.
    type: object
    additionalProperties: false
    required: [replications, level, designs]
    properties:
      replications: {$ref: "#/$defs/replications"}
      level: {$ref: "#/$defs/probability"}
      designs:
        type: array
        minItems: 1
        items:
          type: object
          additionalProperties: false
          required: [alpha, "n", p]
          properties:
            alpha: {$ref: "#/$defs/alpha"}
            "n": {$ref: "#/$defs/n"}
            p: {$ref: "#/$defs/p"}
            replications: {$ref: "#/$defs/replications"}
  long_run:
    description: The study of Tables 1 to 6 with many more samples, for the target evidence.
    type: object
    additionalProperties: false
    required: [replications, proportions, designs]
    properties:
      replications: {$ref: "#/$defs/replications"}
      proportions: {type: array, minItems: 1, uniqueItems: true, items: {$ref: "#/$defs/p"}}
      designs:
        type: array
        minItems: 1
        items:
          type: object
          additionalProperties: false
          required: [alpha, "n"]
          properties:
            alpha: {$ref: "#/$defs/alpha"}
            "n": {$ref: "#/$defs/n"}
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
$defs:
  replications: {type: integer, minimum: 1, description: Samples at scale 1.}
  probability: {type: number, exclusiveMinimum: 0, exclusiveMaximum: 1}
  alpha: {type: number, minimum: 0, maximum: 1, description: The shape; 0 is the exponential.}
  beta: {type: number, exclusiveMinimum: 0, description: The mean.}
  "n": {type: integer, minimum: 3, maximum: 5000, description: Units on test.}
  p: {type: number, minimum: 0, exclusiveMaximum: 1, description: The share that is censored.}
