# The scaled Muth model has the shape alpha and the mean beta. Of n units, the share p is censored.

# Tables 1 to 6. Every estimator follows the unit of time, so beta = 1 serves for all of them, and
# each sample serves for every p.
estimators:
  replications: 2000
  proportions: [0, 0.1, 0.2, 0.3]
  designs:
    - {alpha: 0.25, n: 30}
    - {alpha: 0.25, n: 60}
    - {alpha: 0.25, n: 100}
    - {alpha: 0.25, n: 200}
    - {alpha: 0.25, n: 150, printed_as: 200}
    - {alpha: 0.5, n: 30}
    - {alpha: 0.5, n: 60}
    - {alpha: 0.5, n: 100}
    - {alpha: 0.5, n: 200}
    - {alpha: 0.5, n: 150, printed_as: 200}
    - {alpha: 0.75, n: 30}
    - {alpha: 0.75, n: 60}
    - {alpha: 0.75, n: 100}
    - {alpha: 0.75, n: 200}
    - {alpha: 0.75, n: 150, printed_as: 200}

tables:
  table01: {alpha: 0.25, beta: 0.5}
  table02: {alpha: 0.25, beta: 2}
  table03: {alpha: 0.5, beta: 0.5}
  table04: {alpha: 0.5, beta: 2, beta_as_run: 1.5}
  table05: {alpha: 0.75, beta: 0.5}
  table06: {alpha: 0.75, beta: 2}

# The paper gives no count. This one is inferred from the scatter of its tables (bicer2021-1).
paper_replications: 150

# Table 8, and the comparison with the exponential.
example:
  censored: [0, 2, 4, 8, 10]
  level: 0.95

# Table 7's test, on samples from each model as fitted to the complete data.
goodness:
  replications: 6000
  size: 0.05
  designs:
    - {model: smd, inner_draws: 19}
    - {model: weibull}
    - {model: gamma}
    - {model: lognormal}
    - {model: exponential}

# Intervals for alpha, of which the paper has none.
coverage:
  replications: 2000
  level: 0.95
  designs:
    - {alpha: 0.25, n: 30, p: 0}
    - {alpha: 0.25, n: 30, p: 0.3}
    - {alpha: 0.25, n: 100, p: 0.3}
    - {alpha: 0.5, n: 30, p: 0}
    - {alpha: 0.5, n: 30, p: 0.3}
    - {alpha: 0.5, n: 100, p: 0.3}
    - {alpha: 0.75, n: 30, p: 0}
    - {alpha: 0.75, n: 30, p: 0.3}
    - {alpha: 0.75, n: 100, p: 0.3}

# The study of Tables 1 to 6 again, long enough to compare biases. Only the target `evidence` runs it.
long_run:
  replications: 60000
  proportions: [0, 0.1, 0.2, 0.3]
  designs:
    - {alpha: 0.25, n: 30}
    - {alpha: 0.25, n: 60}
    - {alpha: 0.25, n: 100}
    - {alpha: 0.25, n: 200}
    - {alpha: 0.5, n: 30}
    - {alpha: 0.5, n: 60}
    - {alpha: 0.5, n: 100}
    - {alpha: 0.5, n: 200}
    - {alpha: 0.75, n: 30}
    - {alpha: 0.75, n: 60}
    - {alpha: 0.75, n: 100}
    - {alpha: 0.75, n: 200}

# How far a printed value may lie from ours and still be used. These are our choice: docs/grades.md.
grade_margins:
  bias_alpha: 10% of sqrt(mse_alpha)
  bias_beta: 10% of sqrt(mse_beta)
  mse_alpha: 10%
  mse_beta: 10%
  p_value: 0.02
  aic: 0.5
  neg_loglik: 0.5
  ks_statistic: 5%
  alpha_hat: 5%
  beta_hat: 5%
  theta_hat: 5%
  lambda_hat: 5%
  kappa_hat: 5%
  eta_hat: 5%
  mu_hat: 5%
  sigma_hat: 5%

# The notebook's parameters. Without `data`, it works through the paper's example.
notebook:
  data: null
  n: null
  level: 0.95
  seed: 1
