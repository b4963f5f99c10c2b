# The test of the audit itself, which notebooks/audit.ipynb shows. One replication is a whole
# printed table, simulated afresh with `paper_replications` samples for each of its rows.
tables:
  replications: 4000
  levels: [0.9, 0.95, 0.975, 0.99]
  units: 10
  bias: 0.05
  designs:
    - kind: percentiles
      paper_replications: 100000
      our_replications: 100000
      decimals: 6
      failures: [3]
      wrong_failures: [4]
      replications: 200
    - kind: moments
      paper_replications: 10000
      our_replications: 40000
      decimals: 4
      failures: [10, 20, 30, 50]
      wrong_failures: [20, 30, 50, 100]
      replications: 500
    - kind: moments
      paper_replications: 150
      our_replications: 2500
      decimals: 4
      failures: [10, 20, 30, 50]
      wrong_failures: [20, 30, 50, 100]
    - kind: coverages
      paper_replications: 1000
      our_replications: 4000
      decimals: 3
      failures: [10, 20, 30, 50]
      wrong_failures: [20, 30, 50, 100]
      replications: 1500

# The test of the verdicts on whole tables. One replication is one honest table of a paper's kind.
whole_tables:
  replications: 400
  designs:
    - name: estimators (bicer2021)
      kind: muth_estimates
      sizes: [30, 60, 100, 200]
      paper_replications: 150
      our_replications: 2000
      stock: 4
      separate_rows: true
      drawn: true
      decimals: 4
      too_large: 0.15
    - name: predictors (hashem2023)
      kind: predictions
      sizes: [5, 6]
      paper_replications: 1000
      our_replications: 4000
      drawn: true
      decimals: 5
      too_large: 0.25
    - name: predictors (chiang2018)
      kind: predictions
      sizes: [10, 15, 20, 30, 40, 60]
      paper_replications: 10000
      our_replications: 40000
      stock: 10
      drawn: false
      decimals: 4
      too_large: 0.05
    - name: percentiles (lu2009)
      kind: percentiles
      sizes: [2, 3, 4, 5, 6, 7, 8, 9, 12, 15, 20, 25, 30, 40, 50, 60]
      levels: [0.9, 0.95, 0.975, 0.99]
      methods: 2
      paper_replications: 100000
      our_replications: 500000
      decimals: 6
      too_large: 0.01
    - name: critical values (wu2011)
      kind: percentiles
      sizes: [10, 14, 20, 30, 40, 60, 80, 120, 180, 300]
      levels: [0.95]
      methods: 14
      paper_replications: 500000
      decimals: 3
      too_large: 0.003
    - name: skewed errors
      kind: rates
      sizes: [10, 12, 15, 20, 25, 30, 40, 50]
      paper_replications: 150
      our_replications: 2000
      drawn: true
      decimals: 4
      too_large: 0.4
      replications: 1200
