# A design: of n units, r failures are unseen, k seen, l unseen, m seen, and s still run.

# Table 1. The moments are exact; the simulation gives only the error of the printed sds.
estimators:
  replications: 20000
  paper_replications: 60000
  designs:
    - {n: 13, r: 0, k: 10, l: 0, m: 0, s: 3}
    - {n: 25, r: 0, k: 20, l: 0, m: 0, s: 5}
    - {n: 30, r: 0, k: 24, l: 0, m: 0, s: 6}
    - {n: 35, r: 0, k: 28, l: 0, m: 0, s: 7}
    - {n: 40, r: 0, k: 36, l: 0, m: 0, s: 4}
    - {n: 45, r: 0, k: 36, l: 0, m: 0, s: 9, labels: {s: 4}}
    - {n: 50, r: 0, k: 40, l: 0, m: 0, s: 10}
    - {n: 55, r: 0, k: 44, l: 0, m: 0, s: 11}
    - {n: 60, r: 0, k: 54, l: 0, m: 0, s: 6}

# Tables A1 to A5. Each count keeps our error below half the paper's; few seen failures need most.
percentiles:
  replications: 25000
  levels: [0.90, 0.95, 0.975, 0.99]
  ranks_ahead: [1, 2]
  designs:
    - {n: 10, r: 0, k: 3, l: 0, m: 0, s: 7, replications: 300000}
    - {n: 10, r: 0, k: 8, l: 0, m: 0, s: 2, replications: 200000}
    - {n: 10, r: 2, k: 5, l: 0, m: 0, s: 3, replications: 225000}
    - {n: 10, r: 3, k: 4, l: 0, m: 0, s: 3, replications: 250000}
    - {n: 10, r: 1, k: 3, l: 1, m: 2, s: 3, replications: 225000}
    - {n: 10, r: 1, k: 2, l: 2, m: 1, s: 4, replications: 300000}
    - {n: 13, r: 0, k: 10, l: 0, m: 0, s: 3, replications: 175000}
    - {n: 13, r: 0, k: 8, l: 0, m: 0, s: 5, replications: 175000}
    - {n: 13, r: 3, k: 6, l: 0, m: 0, s: 4, replications: 200000}
    - {n: 13, r: 4, k: 7, l: 0, m: 0, s: 2, replications: 225000}
    - {n: 13, r: 2, k: 5, l: 1, m: 1, s: 4, replications: 200000}
    - {n: 13, r: 3, k: 6, l: 1, m: 1, s: 2, replications: 200000}
    - {n: 20, r: 0, k: 10, l: 0, m: 0, s: 10, replications: 150000}
    - {n: 20, r: 0, k: 16, l: 0, m: 0, s: 4, replications: 125000}
    - {n: 20, r: 2, k: 4, l: 2, m: 2, s: 10, replications: 175000}
    - {n: 40, r: 0, k: 30, l: 0, m: 0, s: 10, replications: 75000}
    - {n: 40, r: 10, k: 20, l: 0, m: 0, s: 10, replications: 100000}
    - {n: 40, r: 8, k: 15, l: 3, m: 10, s: 4, replications: 75000}
    - {n: 60, r: 0, k: 50, l: 0, m: 0, s: 10, replications: 75000}
    - {n: 60, r: 0, k: 40, l: 0, m: 0, s: 20, replications: 75000}
    - {n: 60, r: 5, k: 25, l: 10, m: 15, s: 5, replications: 50000}
    - {n: 80, r: 0, k: 60, l: 0, m: 0, s: 20, replications: 50000}
    - {n: 80, r: 20, k: 50, l: 0, m: 0, s: 10, replications: 50000}
    - {n: 80, r: 35, k: 40, l: 0, m: 0, s: 5, replications: 150000}
    - {n: 80, r: 10, k: 30, l: 20, m: 15, s: 5, replications: 50000}
    - {n: 100, r: 0, k: 80, l: 0, m: 0, s: 20, replications: 50000}
    - {n: 100, r: 30, k: 60, l: 0, m: 0, s: 10, replications: 75000}
    - {n: 100, r: 40, k: 55, l: 0, m: 0, s: 5, replications: 125000}
    - {n: 100, r: 30, k: 30, l: 10, m: 20, s: 10, replications: 75000}

# The samples behind each printed percentile (finding lu2009-7).
paper_percentiles:
  replications: 100000
  claimed_replications: 600000

# Rows that are also computed for another design than their label gives (finding lu2009-5).
mislabelled:
  - variant: as_run_r2_k5
    label: {n: 10, r: 3, k: 4, l: 0, m: 0, s: 3}
    design: {n: 10, r: 2, k: 5, l: 0, m: 0, s: 3}

# Table 2.
intervals:
  replications: 25000
  paper_replications: 10000
  level: 0.95
  designs:
    - {n: 10, r: 0, k: 3, l: 0, m: 0, s: 7, replications: 125000}
    - {n: 10, r: 2, k: 5, l: 0, m: 0, s: 3, replications: 125000}
    - {n: 10, r: 1, k: 3, l: 1, m: 2, s: 3, replications: 125000}
    - {n: 13, r: 0, k: 10, l: 0, m: 0, s: 3, replications: 75000}
    - {n: 13, r: 3, k: 6, l: 0, m: 0, s: 4, replications: 75000}
    - {n: 13, r: 2, k: 5, l: 1, m: 1, s: 4, replications: 75000}
    - {n: 20, r: 0, k: 10, l: 0, m: 0, s: 10, replications: 75000}
    - {n: 20, r: 2, k: 4, l: 2, m: 2, s: 10, replications: 75000}
    - {n: 40, r: 0, k: 30, l: 0, m: 0, s: 10}
    - {n: 40, r: 10, k: 20, l: 0, m: 0, s: 10}
    - {n: 40, r: 8, k: 15, l: 3, m: 10, s: 4}
    - {n: 60, r: 0, k: 50, l: 0, m: 0, s: 10}
    - {n: 60, r: 0, k: 40, l: 0, m: 0, s: 20}
    - {n: 60, r: 5, k: 25, l: 10, m: 15, s: 5}
    - {n: 80, r: 0, k: 60, l: 0, m: 0, s: 20}
    - {n: 80, r: 20, k: 50, l: 0, m: 0, s: 10}
    - {n: 80, r: 10, k: 30, l: 20, m: 15, s: 5}
    - {n: 100, r: 0, k: 80, l: 0, m: 0, s: 20}
    - {n: 100, r: 30, k: 60, l: 0, m: 0, s: 10}
    - {n: 100, r: 30, k: 30, l: 10, m: 20, s: 10}

# Tables 3 and 4. The level, and the design of the data file, must be among the percentiles'.
examples:
  example1: {level: 0.90}
  example2: {level: 0.95}

# How the published and the sound intervals cover when the unit of time or the shape changes.
coverage:
  replications: 25000
  level: 0.95
  truths:
    - {mu: 0, sigma: 1}
    - {mu: 0, sigma: 0.2}
    - {mu: 0, sigma: 5}
    - {mu: -5, sigma: 1}
    - {mu: 6.9078, sigma: 1} # ln 1000
  designs:
    - {n: 10, r: 3, k: 4, l: 0, m: 0, s: 3}
    - {n: 10, r: 1, k: 3, l: 1, m: 2, s: 3}
    - {n: 10, r: 1, k: 2, l: 2, m: 1, s: 4}
    - {n: 13, r: 4, k: 7, l: 0, m: 0, s: 2}
    - {n: 13, r: 2, k: 5, l: 1, m: 1, s: 4}
    - {n: 13, r: 3, k: 6, l: 1, m: 1, s: 2}
    - {n: 20, r: 2, k: 4, l: 2, m: 2, s: 10}
    - {n: 40, r: 8, k: 15, l: 3, m: 10, s: 4}
    - {n: 60, r: 5, k: 25, l: 10, m: 15, s: 5}
    - {n: 80, r: 10, k: 30, l: 20, m: 15, s: 5}
    - {n: 100, r: 30, k: 30, l: 10, m: 20, s: 10}

# Coverage against the factor u, from which the audit reads what a misprinted percentile covers.
curves:
  replications: 10000
  designs:
    - {n: 10, r: 0, k: 3, l: 0, m: 0, s: 7}
    - {n: 10, r: 3, k: 4, l: 0, m: 0, s: 3}
    - {n: 20, r: 2, k: 4, l: 2, m: 2, s: 10}

# The examples' limits on shared samples, so that the claims can compare them with paired errors.
example_limits:
  replications: 50000
  designs:
    - {example: example1}
    - {example: example2}

# The level that each printed percentile really gives. Each is simulated until its standard error
# is at most this fraction of the miss rate: 0.01 points at 99%, where the margin is 0.2.
true_levels:
  relative_error: 0.01

# The computation that may lie behind Table 4's percentiles (finding lu2009-12).
table04_other_design:
  replications: 200000

# How far a printed value may lie from ours and still be used. These are our choice: docs/grades.md.
grade_margins:
  percentile: 20% of the miss rate
  coverage_percent: 2
  average_length: 5%
  upper: 5% of upper - lower
  mu_mean: 10% of mu_sd
  sigma_mean: 10% of sigma_sd
  mu_sd: 5%
  sigma_sd: 5%
  log_time: 5%

# The notebook's parameters. Without `data`, it works through the paper's example.
notebook:
  data: null
  n: null
  level: 0.90
  seed: 1
  rank: null
