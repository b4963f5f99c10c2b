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
