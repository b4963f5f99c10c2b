# A design: the first r of n units fail, and the failures of the ranks s are predicted.

# Tables 1 to 8. Each replication draws one normal and one SEV sample.
study:
  replications: 40100 # just over four times the paper's, for at most half its error
  paper_replications: 10000
  designs: &grid
    - {n: 10, r: 8, s: [9]}
    - {n: 10, r: 7, s: [8, 9]}
    - {n: 10, r: 6, s: [7, 8, 9]}
    - {n: 10, r: 5, s: [6, 7, 8, 9]}
    - {n: 20, r: 16, s: [18]}
    - {n: 20, r: 14, s: [16, 18]}
    - {n: 20, r: 12, s: [14, 16, 18]}
    - {n: 20, r: 10, s: [12, 14, 16, 18]}
    - {n: 30, r: 24, s: [27]}
    - {n: 30, r: 21, s: [24, 27]}
    - {n: 30, r: 18, s: [21, 24, 27]}
    - {n: 30, r: 15, s: [18, 21, 24, 27]}
    - {n: 40, r: 32, s: [36]}
    - {n: 40, r: 28, s: [32, 36]}
    - {n: 40, r: 24, s: [28, 32, 36]}
    - {n: 40, r: 20, s: [24, 28, 32, 36]}
    - {n: 50, r: 40, s: [45]}
    - {n: 50, r: 35, s: [40, 45]}
    - {n: 50, r: 30, s: [35, 40, 45]}
    - {n: 50, r: 25, s: [30, 35, 40, 45]}
    - {n: 60, r: 48, s: [54]}
    - {n: 60, r: 42, s: [48, 54]}
    - {n: 60, r: 36, s: [42, 48, 54]}
    - {n: 60, r: 30, s: [36, 42, 48, 54]}

# Coverage of the pivot interval under the right, the wrong and the selected model, and of both.
coverage:
  replications: 20000
  level: 0.90
  designs: *grid

# Selection rates under other readings of the paper, and with the true μ off the search's start.
probes:
  replications: 10000
  locations: [-1, -0.5, -0.25, 0, 0.25, 0.5, 1]
  designs:
    - {n: 10, r: 5}
    - {n: 40, r: 20}
    - {n: 60, r: 30}

# Selection among three models: the normal, the SEV and the logistic.
candidates:
  replications: 2000
  designs:
    - {n: 10, r: 8, s: [9]}
    - {n: 10, r: 5, s: [9]}
    - {n: 30, r: 24, s: [27]}
    - {n: 30, r: 15, s: [27]}
    - {n: 60, r: 48, s: [54]}
    - {n: 60, r: 30, s: [54]}

examples:
  example1: {n: 13, r: 10, criterion: d_sp, predictor: taylor}
  example2: {n: 23, r: 20, criterion: d, predictor: expected}
  example3: {n: 8, r: 6, criterion: rml, predictor: taylor}

# The biases of Tables 1 and 2 from many more samples, for the target `evidence`.
long_run:
  replications: 400000
  designs: *grid

# How far a printed value may lie from ours and still be used. These are our choice: docs/grades.md.
grade_margins:
  bias: 10% of sqrt(mse)
  mse: 10%
  correct_rate: 0.02
  prediction: 5%
  mu: 5%
  sigma: 5%
  d: 5%
  d_sp: 5%

# The notebook's parameters. Without `data`, it works through the paper's example.
notebook:
  data: null
  n: null
  level: 0.95
  seed: 1
  criterion: d_sp
  predictor: taylor
