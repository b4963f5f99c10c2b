# A design: k groups of n units. In each, r failures are unseen, u seen, l unseen, and the rest
# seen but for the last s.

# Tables 1 to 4. With `way: simulation` they come from the paper's own procedure, which takes about
# 15 CPU minutes where quadrature takes seconds; `replications` is used only then.
critical_values:
  way: quadrature
  level: 0.95
  replications: 2500000
  paper_replications: 500000
  designs:
    - {k: 2, n: 12, r: 2, u: 5, l: 2, s: 2}
    - {k: 2, n: 12, r: 3, u: 5, l: 2, s: 1}
    - {k: 2, n: 12, r: 6, u: 3, l: 0, s: 0}
    - {k: 2, n: 12, r: 3, u: 3, l: 0, s: 3}
    - {k: 2, n: 12, r: 0, u: 3, l: 6, s: 0}
    - {k: 2, n: 24, r: 2, u: 5, l: 2, s: 2}
    - {k: 2, n: 24, r: 3, u: 5, l: 2, s: 1}
    - {k: 2, n: 24, r: 6, u: 3, l: 0, s: 0}
    - {k: 2, n: 24, r: 3, u: 3, l: 0, s: 3}
    - {k: 2, n: 24, r: 0, u: 3, l: 6, s: 0}
    - {k: 2, n: 36, r: 2, u: 5, l: 2, s: 2}
    - {k: 2, n: 36, r: 3, u: 5, l: 2, s: 1}
    - {k: 2, n: 36, r: 6, u: 3, l: 0, s: 0}
    - {k: 2, n: 36, r: 3, u: 3, l: 0, s: 3}
    - {k: 2, n: 36, r: 0, u: 3, l: 6, s: 0}
    - {k: 4, n: 12, r: 2, u: 5, l: 2, s: 2}
    - {k: 4, n: 12, r: 3, u: 5, l: 2, s: 1}
    - {k: 4, n: 12, r: 6, u: 3, l: 0, s: 0}
    - {k: 4, n: 12, r: 3, u: 3, l: 0, s: 3}
    - {k: 4, n: 12, r: 0, u: 3, l: 6, s: 0}
    - {k: 4, n: 24, r: 2, u: 5, l: 2, s: 2}
    - {k: 4, n: 24, r: 3, u: 5, l: 2, s: 1}
    - {k: 4, n: 24, r: 6, u: 3, l: 0, s: 0}
    - {k: 4, n: 24, r: 3, u: 3, l: 0, s: 3}
    - {k: 4, n: 24, r: 0, u: 3, l: 6, s: 0}
    - {k: 4, n: 36, r: 2, u: 5, l: 2, s: 2}
    - {k: 4, n: 36, r: 3, u: 5, l: 2, s: 1}
    - {k: 4, n: 36, r: 6, u: 3, l: 0, s: 0}
    - {k: 4, n: 36, r: 3, u: 3, l: 0, s: 3}
    - {k: 4, n: 36, r: 0, u: 3, l: 6, s: 0}
    - {k: 6, n: 12, r: 2, u: 5, l: 2, s: 2}
    - {k: 6, n: 12, r: 3, u: 5, l: 2, s: 1}
    - {k: 6, n: 12, r: 6, u: 3, l: 0, s: 0}
    - {k: 6, n: 12, r: 3, u: 3, l: 0, s: 3}
    - {k: 6, n: 12, r: 0, u: 3, l: 6, s: 0}
    - {k: 6, n: 24, r: 2, u: 5, l: 2, s: 2}
    - {k: 6, n: 24, r: 3, u: 5, l: 2, s: 1}
    - {k: 6, n: 24, r: 6, u: 3, l: 0, s: 0}
    - {k: 6, n: 24, r: 3, u: 3, l: 0, s: 3}
    - {k: 6, n: 24, r: 0, u: 3, l: 6, s: 0}
    - {k: 6, n: 36, r: 2, u: 5, l: 2, s: 2}
    - {k: 6, n: 36, r: 3, u: 5, l: 2, s: 1}
    - {k: 6, n: 36, r: 6, u: 3, l: 0, s: 0}
    - {k: 6, n: 36, r: 3, u: 3, l: 0, s: 3}
    - {k: 6, n: 36, r: 0, u: 3, l: 6, s: 0}
    - {k: 8, n: 12, r: 2, u: 5, l: 2, s: 2}
    - {k: 8, n: 12, r: 3, u: 5, l: 2, s: 1}
    - {k: 8, n: 12, r: 6, u: 3, l: 0, s: 0}
    - {k: 8, n: 12, r: 3, u: 3, l: 0, s: 3}
    - {k: 8, n: 12, r: 0, u: 3, l: 6, s: 0}
    - {k: 8, n: 24, r: 2, u: 5, l: 2, s: 2}
    - {k: 8, n: 24, r: 3, u: 5, l: 2, s: 1}
    - {k: 8, n: 24, r: 6, u: 3, l: 0, s: 0}
    - {k: 8, n: 24, r: 3, u: 3, l: 0, s: 3}
    - {k: 8, n: 24, r: 0, u: 3, l: 6, s: 0}
    - {k: 8, n: 36, r: 2, u: 5, l: 2, s: 2}
    - {k: 8, n: 36, r: 3, u: 5, l: 2, s: 1}
    - {k: 8, n: 36, r: 6, u: 3, l: 0, s: 0}
    - {k: 8, n: 36, r: 3, u: 3, l: 0, s: 3}
    - {k: 8, n: 36, r: 0, u: 3, l: 6, s: 0}
    - {k: 10, n: 12, r: 2, u: 5, l: 2, s: 2}
    - {k: 10, n: 12, r: 3, u: 5, l: 2, s: 1}
    - {k: 10, n: 12, r: 6, u: 3, l: 0, s: 0}
    - {k: 10, n: 12, r: 3, u: 3, l: 0, s: 3}
    - {k: 10, n: 12, r: 0, u: 3, l: 6, s: 0}
    - {k: 10, n: 24, r: 2, u: 5, l: 2, s: 2}
    - {k: 10, n: 24, r: 3, u: 5, l: 2, s: 1}
    - {k: 10, n: 24, r: 6, u: 3, l: 0, s: 0}
    - {k: 10, n: 24, r: 3, u: 3, l: 0, s: 3}
    - {k: 10, n: 24, r: 0, u: 3, l: 6, s: 0}
    - {k: 10, n: 36, r: 2, u: 5, l: 2, s: 2}
    - {k: 10, n: 36, r: 3, u: 5, l: 2, s: 1}
    - {k: 10, n: 36, r: 6, u: 3, l: 0, s: 0}
    - {k: 10, n: 36, r: 3, u: 3, l: 0, s: 3}
    - {k: 10, n: 36, r: 0, u: 3, l: 6, s: 0}

# Tables 6 to 8 and 10 to 12. Each design must fit the data, and be among those above.
examples:
  designs:
    - {k: 4, n: 24, r: 2, u: 5, l: 2, s: 2}
    - {k: 4, n: 24, r: 6, u: 3, l: 0, s: 0}
    - {k: 4, n: 24, r: 3, u: 3, l: 0, s: 3}
    - {k: 4, n: 24, r: 0, u: 3, l: 6, s: 0}

# The stream that gives Example 1's sample again (finding wu2011-2).
recovered:
  seed: 3926
  locations: [2, 3, 6, 8]
  scale: 2
  n: 24

# Joint coverage and correct selection, with the locations so many scales apart.
coverage:
  replications: 50000
  level: 0.95
  steps: [0, 0.03, 0.1, 0.3, 1, 3]
  designs:
    - {k: 4, n: 24, r: 2, u: 5, l: 2, s: 2, method: BLUE, target: both}
    - {k: 2, n: 12, r: 3, u: 5, l: 2, s: 1, method: AMLE, target: both}
    - {k: 6, n: 12, r: 6, u: 3, l: 0, s: 0, method: WME1, target: both}
    - {k: 10, n: 12, r: 6, u: 3, l: 0, s: 0, method: WME2, target: both}
    - {k: 4, n: 36, r: 3, u: 3, l: 0, s: 3, method: WME3, target: both}
    - {k: 4, n: 12, r: 0, u: 3, l: 6, s: 0, method: WME4, target: both}
    - {k: 8, n: 24, r: 3, u: 5, l: 2, s: 1, method: WME5, target: both}
    - {k: 4, n: 12, r: 3, u: 3, l: 0, s: 3, method: WME6, target: best}
    - {k: 6, n: 12, r: 2, u: 5, l: 2, s: 2, method: WME7, target: best}
    - {k: 4, n: 24, r: 0, u: 3, l: 6, s: 0, method: WME8, target: best}
    - {k: 10, n: 12, r: 3, u: 5, l: 2, s: 1, method: WME9, target: best}
    - {k: 2, n: 36, r: 6, u: 3, l: 0, s: 0, method: WME10, target: best}
    - {k: 4, n: 12, r: 2, u: 5, l: 2, s: 2, method: WME11, target: best}
    - {k: 8, n: 12, r: 3, u: 3, l: 0, s: 3, method: WME12, target: best}

# Coverage when records as long as the planes' are cut to their n smallest values.
trimming:
  replications: 50000
  level: 0.95
  designs:
    - {k: 4, n: 24, r: 2, u: 5, l: 2, s: 2}
    - {k: 4, n: 24, r: 6, u: 3, l: 0, s: 0}
    - {k: 4, n: 24, r: 3, u: 3, l: 0, s: 3}
    - {k: 4, n: 24, r: 0, u: 3, l: 6, s: 0}

# How far a printed value may lie from ours and still be used. These are our choice: docs/grades.md.
grade_margins:
  critical_value: 20% of the miss rate
  length: 5%
  theta_hat: 5%
  mu_hat_1: 5% of length
  mu_hat_2: 5% of length
  mu_hat_3: 5% of length
  mu_hat_4: 5% of length
  upper_from_lep_1: 5%
  upper_from_lep_2: 5%
  upper_from_lep_3: 5%
  upper_from_lep_4: 5%
  upper_from_uep_1: 5%
  upper_from_uep_2: 5%
  upper_from_uep_3: 5%
  upper_from_uep_4: 5%
  lower_cutoff in table08: 5% of length in table06
  upper_cutoff in table08: 5% of length in table06
  lower_cutoff in table12: 5% of length in table10
  upper_cutoff in table12: 5% of length in table10

# The notebook's parameters. Without `data`, it works through the paper's example.
notebook:
  data: null
  n: null
  level: 0.95
  seed: 1
  method: blue
