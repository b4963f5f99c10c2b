# The designs of demo. Each section that lists designs belongs to the simulation of its name.
study:
  replications: 20000 # ours, before --scale or --quick multiplies it
  paper_replications: 1000 # the count that the paper gives for its printed table
  designs:
    - {n: 5}
    - {n: 10}
    - {n: 20}
    - {n: 50}
