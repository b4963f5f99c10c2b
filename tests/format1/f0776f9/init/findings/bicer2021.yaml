format: 1
title: The scaled Muth distribution under Type II censoring
citation: >-
  Biçer, H. D., Öztürker, B. and Biçer, C. (2021). Estimation procedures on Type-II censored data
  from a scaled Muth distribution. Sigma Journal of Engineering and Natural Sciences 39(2), 148–158.
  doi:10.14744/sigma.2021.00004
summary: >-
  Maximum likelihood is sound. Most simulated cells count as reproduced, but the print is so noisy
  that this says little. Taken together, the rows for n = 200, Table 4 and the maximum spacing rows
  are consistent with other settings than the paper states. The censored fits of Table 8 are not
  Type II fits, and on the example the plain exponential fits as well as the scaled Muth model.
use_instead: >-
  Fit by maximum likelihood with α kept within 0 and 1, and compare with the exponential (lifetest
  fit --model muth --model exponential). Give α a profile-likelihood interval: at 95% it covers
  {profile_cover}, and the Wald interval {wald_cover}. Test the fit with a bootstrap that refits
  each sample. Do not use the censored rows of Table 8, or the p-values of Table 7.
findings:
  - id: bicer2021-1
    kind: underspecified
    title: The simulation is consistent with about 150 replications
    text: >-
      The paper gives no number of replications. The printed ML cells scatter around their as_run
      values as {count_estimate:.0f} would make them (95% range {count_lower:.0f} to
      {count_upper:.0f}). The audit uses {count_in_use}, so its tolerance here is itself estimated
      from the print, and could not expose extra noise. A printed MSE then has an error of about
      {mse_noise:.0%}, so a cell's tolerance is wide, and most cells touched by the next four
      findings agree with the stated method too. Those findings rest on averages over cells, and on
      differences between methods. With all four, {as_run_agree} of the {simulated_cells} simulated
      cells agree.
    changes_conclusion: false
    basis: inferred
    tried: >-
      The ML biases alone give {bias_count_estimate:.0f} ({bias_count_lower:.0f} to
      {bias_count_upper:.0f}), so 200 is possible too. The customary 1000 would leave the cells far
      closer to their expectations than they are.
    evidence: [replication_plot, replication_count]
    cells:
      - artifact: &simulated [table01, table02, table03, table04, table05, table06]

  - id: bicer2021-2
    kind: method-differs
    title: The rows labelled n = 200 are consistent with n = 150
    text: >-
      On average the printed ML MSE in these rows is {n200_labelled} times ours for n = 200, and
      {n200_run} times ours for n = 150. At the other sizes the ratio is {other_sizes}. The fault may
      lie in the label alone.
    changes_conclusion: false
    basis: inferred
    tried: >-
      The gap between the MSP and the ML bias of β shrinks as 1/n, and is a separate witness. It
      gives n = {implied_n}.
    evidence: [ratio_plot, pooled_ratios]
    cells:
      - {artifact: *simulated, where: {n: 200}, variant: as_run}

  - id: bicer2021-3
    kind: method-differs
    title: Table 4 is consistent with β = 1.5, not 2
    text: >-
      For n up to 100, its ML MSE of β averages {table4_labelled} times ours for β = 2, and
      {table4_run} times ours for β = 1.5. In the other tables the ratio is {other_tables}. The
      errors in α do not depend on β. The fault may lie in the label alone.
    changes_conclusion: false
    basis: inferred
    tried: >-
      The gap between the MSP and the ML bias of β grows in proportion to β, and is a separate
      witness. It gives β = {implied_beta}.
    evidence: [ratio_plot, pooled_ratios]
    cells:
      - {artifact: table04, where: {quantity: [bias_beta, mse_beta]}, variant: as_run}

  - id: bicer2021-4
    kind: method-differs
    title: The MSP rows are consistent with spacings over two steps
    text: >-
      Equations 19 and 20 take F(x(j)) − F(x(j−1)). The rows are consistent with F(x(j+1)) −
      F(x(j−1)) for j = 1 to r, where F is 0 before the first failure and 1 after the last. In Table
      3 at n = 30 and p = 0, MSP minus ML in the bias of α is printed as {shift_printed:.4f}; the
      stated estimator gives {shift_stated:.3f} and the two-step one {shift_run:.3f}. Of
      {msp_stated_pairs:.0f} such differences, {msp_stated_agree:.0f} agree with the first (root
      mean square z {msp_stated_rms_z:.1f}) and {msp_as_run_agree:.0f} with the second
      ({msp_as_run_rms_z:.1f}). So the rows say little about the estimator that the text defines.
      One thing stays open. Predicted from the other two methods' biases, the MSP biases of
      {far_off} of the {designs} designs are further off than chance allows, {far_off_table4} of
      them in Table 4.
    changes_conclusion: false
    basis: inferred
    tried: >-
      In trials outside the workflow, leaving out the first spacing, the last or both does not give
      the printed differences at every p, nor does using the unseen failure r + 1. The open misfit
      could come from searches that stopped early, as in bicer2021-9; that is not tested.
    evidence: [paired_plot, paired_differences]
    cells:
      - {artifact: *simulated, where: {method: MSP}, variant: as_run}

  - id: bicer2021-5
    kind: method-differs
    title: Least squares on complete samples is consistent with j/n, not j/(n + 1)
    text: >-
      Equation 16 aims the fitted distribution function at j/(n + 1). The rows with p = 0 are
      consistent with j/n, which equation 18 gives for censored samples. Of {ls_stated_pairs:.0f}
      differences between the LS and the ML bias, {ls_stated_agree:.0f} agree with j/(n + 1) (root
      mean square z {ls_stated_rms_z:.1f}) and {ls_as_run_agree:.0f} with j/n ({ls_as_run_rms_z:.1f}).
    changes_conclusion: false
    basis: inferred
    tried: Only the paper's own two positions were compared.
    evidence: [paired_plot, paired_differences]
    cells:
      - {artifact: *simulated, where: {method: LS, p: 0}, variant: as_run}

  - id: bicer2021-6
    kind: method-differs
    title: The censored fits of Table 8 are not Type II fits
    text: >-
      The estimates are consistent with censoring each of the largest times where it stands (variant
      own_times), although a Type II test sees nothing after its last failure. All {total_hours:.0f}
      hours are kept and only failures are dropped, so the mean life grows with the censoring: the
      printed β are close to that total over the failures left, {total_over_failures}. With 2, 4, 8
      and 10 units censored, the Type II fits have β = {type_two_betas} and α = {type_two_alphas},
      where the paper has α near 0. The printed AIC are consistent with putting those estimates into
      the Type II likelihood, which they do not maximise.
    changes_conclusion: true
    basis: inferred
    tried: >-
      The Type II likelihood of equation 6 gives none of the censored estimates. The variant has no
      adjustable constant, and serves all four models.
    evidence: [at_printed, rivals]
    cells:
      - {artifact: table08, except: [{censored: 0}, {quantity: neg_loglik}], variant: own_times}

  - id: bicer2021-7
    kind: method-differs
    title: Table 8's −log L is consistent with a wrong sign on the censored units
    text: >-
      With A the failures' share of −log L and B the censored units', the AIC column is consistent
      with 2 (A + B) + 4 and the −log L column with A − B. That is why twice the one, plus 4, is not
      the other. At the printed estimates, these two formulas give {criteria_agree} of the table's
      {criteria} criteria as closely as the rounding of those estimates allows.
    changes_conclusion: false
    basis: inferred
    tried: A + B cannot serve, since the two printed columns would then agree with each other.
    evidence: [at_printed]
    cells:
      - {artifact: table08, where: {quantity: neg_loglik}, except: {censored: 0}, variant: own_times}

  - id: bicer2021-8
    kind: method-differs
    title: The lognormal fit to the complete data is not quite maximum likelihood
    text: >-
      The printed σ is the standard deviation of the logarithms with the divisor n − 1, not n:
      {sigmas}. The two criteria follow from it, and so does the p-value of Table 7,
      {lognormal_p_values}.
    changes_conclusion: false
    basis: inferred
    tried: Nothing else was needed; the divisor gives every printed digit.
    cells:
      - {artifact: table07, where: {model: lognormal}, variant: unbiased_sd}
      - {artifact: table08, where: {model: lognormal, censored: 0}, variant: unbiased_sd}

  - id: bicer2021-9
    kind: unexplained
    title: Some estimates in Table 8 are consistent with a search that stopped early
    text: >-
      In all, {estimates_differing} estimates, and {criteria_differing} criteria that follow from
      them, match no computation to the printed digits. In every fit but one this does not matter:
      the own_times log-likelihood is within {largest_shortfall:.0e} of its maximum, and an α of
      order 1e-7 stands for 0. The scaled Muth fit with 2 units censored is different. It is printed
      at the exponential limit, {smd_shortfall:.3f} below the maximum, which lies at α =
      {own_alpha:.4f} and β = {own_beta:.3f}. We do not know the authors' optimiser, so these cells
      still differ.
    changes_conclusion: false
    basis: inferred
    tried: >-
      The fit with 2 units censored is not the Type II fit either, and α = 0 is no local maximum:
      the likelihood rises from there.
    evidence: [at_printed]
    cells:
      - artifact: table08
        where:
          - {model: smd, censored: [2, 4, 8, 10]}
          - {model: weibull, censored: [0, 2, 4], quantity: theta_hat}
          - {model: weibull, censored: [2, 4], quantity: neg_loglik}
          - {model: weibull, censored: 4, quantity: aic}
          - {model: gamma, censored: 8, quantity: eta_hat}
        diagnosis: true

  - id: bicer2021-10
    kind: underspecified
    title: The paper does not say what happens at the bounds of α, or with ties
    text: >-
      It requires 0 < α < 1 and solves the score equations without constraints, but they often have
      no root in that range. With n = 30 and p = 0.3, ML ends on the bound 0 in {ml_at_zero:.0%} of
      the samples from α = 0.25 (MSP: {msp_at_zero:.0%}), and on 1 in {ml_at_one:.0%} of those from
      α = 0.75. We optimise over the closed range. The tables are consistent with that: at α = 0.25
      and n up to 60, the printed ML bias of α has a mean z of {bounded_z:.1f}. A tie makes the
      stated MSP objective minus infinity, and the paper's own data hold 18 three times; we put the
      density in place of a zero spacing. Equation 20 also uses the unseen failure r + 1, where we
      take F = 1.
    changes_conclusion: false
    basis: read
    cells:
      - artifact: *simulated

  - id: bicer2021-11
    kind: method-unsound
    title: The p-values of Table 7 take the fitted models as known in advance
    text: >-
      A model fitted to the data lies closer to them than the true one does. At n = 27, the test
      of Table 7 at the 5% level rejects a true model in at most {paper_size:.2%} of our samples,
      whichever of the four it is. A bootstrap that refits each sample rejects a true scaled Muth
      model in {bootstrap_size:.1%}. Its p-values, in the table's order, are {bootstrap_p_values}, so
      no model is rejected this way either.
    changes_conclusion: false
    basis: read
    evidence: [bootstrap_test]
    cells:
      - {artifact: table07, where: {quantity: p_value}}

  - id: bicer2021-12
    kind: misprint
    title: Slips in the formulas and the text
    text: >-
      The fourth term of equation 7 should be Σ x(i)/β. As it stands, the score at the maximum for
      the complete data is {equation7:.2f}, not 0. Equations 13 and 14 are lost from our copy and
      equation 15 is incomplete, so equation 7 may be our copy's fault too. Figure 1's caption has λ
      for α. The introduction credits the model with falling and bathtub hazards, but its hazard,
      (exp(αx/β) − α)/β, never falls.
    changes_conclusion: false
    basis: read

  - id: bicer2021-13
    kind: method-unsound
    title: The example does not show that the scaled Muth model improves on the exponential
    text: >-
      With Type II fits the scaled Muth model has the lowest AIC of the paper's four at every level
      of censoring, by {smd_lead}. But it contains the exponential, which the paper does not compare
      and whose AIC is lower still, by {exponential_lead}. Gaps under 2 are weak evidence, so these
      data do not tell the models apart. On the complete data the interval for α runs from
      {alpha_lower:.2f} to {alpha_upper:.2f}. The printed −log L also favours other models with 10
      units censored, an exception that the text does not name. A second conclusion goes beyond the
      numbers too: ML and MSP mostly have a smaller MSE than LS, but not generally a smaller bias.
      LS has a smaller bias in α than ML in {ls_lower_printed} of the {designs} printed designs, and
      in {ls_lower_ours} as we recompute them (as_run); many of the gaps are within noise.
    changes_conclusion: true
    basis: read
    evidence: [rivals]
    cells:
      - {artifact: table08, where: {quantity: [aic, neg_loglik]}}
