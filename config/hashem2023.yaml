# The simulated test. Group p feels the stress √d t^c; each cycle measures set_size units a group,
# and the first m (`seen`) of their failures are observed.
model:
  ramp_power: 0.5
  stress: [2, 4]
  prior: [1.5, 1.2, 3.8]
  set_size: 5
  seen: [2, 3, 4]
  level: 0.95

# Tables 5 to 7 show the first design with one cycle, Tables 8 to 10 the first with two. Any other
# design appears in interval_coverage. `accuracy` counts the nodes of the rules that replications
# share; one whose estimated error exceeds the tolerance gets a grid of its own.
study:
  replications: 4000
  paper_replications: 1000
  accuracy: {thetas: 25, levels: 19, times: 18, tolerance: 1.0e-4}
  designs:
    - {cycles: 1, theta: 0.21, lambda: 1.67}
    - {cycles: 2, theta: 0.21, lambda: 1.67}

# Coverage away from the prior's centre; the second truth lies in its far tail.
other_truths:
  replications: 2000
  accuracy: {thetas: 41, levels: 19, tolerance: 1.0e-3}
  designs:
    - {cycles: 1, theta: 1.0, lambda: 0.3}
    - {cycles: 1, theta: 1.5, lambda: 2.0}

# Estimation from samples that were not ranked, to set beside the study's designs. Its squared
# errors have heavy tails, so it needs more replications than the study.
ordinary_samples:
  replications: 20000
  accuracy: {thetas: 33, levels: 23, tolerance: 1.0e-4}
  designs:
    - {cycles: 1, theta: 0.21, lambda: 1.67}

# Tables 2 and 4, from the sets of five in Tables 1 and 3.
examples:
  seen: [2, 3, 4]
  level: 0.95
  simulated: {ramp_power: 0.5, stress: [2, 4], prior: [1.5, 1.2, 3.8]}
  capacitors: {ramp_power: 1.0, stress: [5.0417, 5.833], prior: [350, 270, 82700]}

# Where the integrals over time are stopped, to show that LINEX diverges and how 30 was picked.
cutoffs:
  divergence: [10, 30, 50, 100, 150, 200]
  tried: [25, 30, 35, 40, 50]

# The parametric bootstrap of the capacitors' Kolmogorov-Smirnov tests.
bootstrap:
  replications: 10000
  designs:
    - {}

# The c and d of Figures 1 and 2 are lost from our copy of the paper: these are our choice.
curves:
  theta: 1.5
  lambda: 2.0
  ramps:
    - {c: 0.5, d: 2}
    - {c: 0.5, d: 4}
    - {c: 1, d: 2}
    - {c: 2, d: 2}

# How far a printed value may lie from ours and still be used. These are our choice: docs/grades.md.
grade_margins:
  bias: 10% of sqrt(mspe)
  mean: 10% of sqrt(mspe)
  mspe: 10%
  coverage: 0.02
  ks_pvalue: 0.02
  lower: 5% of upper - lower
  upper: 5% of upper - lower
  length: 5%
  prediction: 5%
  theta: 5%
  lambda: 5%
  ks_statistic: 5%

# The notebook's parameters. Without `data`, it works through the paper's example.
notebook:
  data: null
  n: null
  level: 0.95
  seed: 1
  ramp_power: 1
  prior: null
