format: 1
title: Bayes prediction from ranked set samples under ramp stress
citation: >-
  Hashem, A. F. and Abdel-Hamid, A. H. (2023). Statistical prediction based on ordered ranked set
  sampling using Type-II censored data from the Rayleigh distribution under progressive-stress
  accelerated life tests. Journal of Mathematics, published 30 March 2023.
summary: >-
  The model and the likelihood are sound, and most of the simulated example reproduces, but the
  stated law of the future failures is not their true law. The simulation tables are consistent with
  yet another law, and with errors measured against the fitted law instead of actual failures. The
  predictions for the capacitors follow the stated method in no cell.
use_instead: >-
  Average the exact law of the future failures over the posterior (variant exact_bayes; lifetest
  accelerated --set-size). At the paper's parameters its 95% interval covers {exact_cover}, and is
  {exact_longer} times as long as the stated one. With so few failures the prior matters: at
  θ = 1.5, λ = 2, far in the prior's tail, it covers {exact_tail_cover}. Do not use LINEX with
  ξ < 0, Table 4, or the biases and errors of Tables 5 to 10.
findings:
  - id: hashem2023-1
    kind: extraction
    title: Our copy has lost the sample columns of Tables 1 and 3
    text: >-
      The RSS and ORSS cells span two rows, and our copy gives each twice, nearly always with
      different digits. Only two of the 40 can be read. The sets beside them are intact, so both
      columns follow from them. Table 5 came out turned on its side, and the row labels of Tables 2
      and 4 to 10 are damaged; rows were placed by their order and by the subscripts of T. The
      fault is our copy's, not the paper's.
    changes_conclusion: false
    basis: read
    cells:
      - {artifact: table01, except: {p: 2, i: 1}, diagnosis: true}
      - {artifact: table03, diagnosis: true}

  - id: hashem2023-2
    kind: method-unsound
    title: The stated law of the future failures is not their law
    text: >-
      Equations 47 to 52 take the n − m units still running for a new ranked set sample of size n −
      m. They are what remains of a sample of size n, and mostly its high ranks. Given the true
      parameters, the stated 95% interval covers {stated_known_cover}, where the exact law's covers
      {exact_known_cover}, nominal but for simulation error. With the estimates plugged in, as the
      paper proposes, the stated interval covers {stated_cover}. The "best unbiased predictor" has a
      bias of {bup_bias} with one cycle.
    changes_conclusion: true
    basis: read
    evidence: [coverage_plot, interval_coverage]
    cells:
      - {artifact: [table02, table04]}

  - id: hashem2023-3
    kind: method-differs
    title: Tables 5 to 10 are consistent with another law than equations 47 to 52
    text: >-
      The tables are consistent with giving all n − m units the rank s when T(s) is predicted,
      where the equations give them the ranks 1 to n − m (variant same_rank). The two agree at
      m = 4. With one cycle, m = 2 and p = 1, the printed mean BUPR is 0.581 for s = 1 and 1.368 for
      s = 3. The stated law gives {bup_stated_1:.3f} and {bup_stated_3:.3f}; same_rank gives
      {bup_same_rank_1:.3f} and {bup_same_rank_3:.3f}. Its intervals cover {printed_cover},
      much as the printed ones do, where the stated law's cover {stated_cover}. So the worst of the
      printed shortfall is not the method's.
    changes_conclusion: true
    basis: inferred
    tried: >-
      The stated law, which Tables 2 and 4 do follow; and the exact law, for the mean and the
      coverage. same_rank has no free constant.
    evidence: [coverage_plot]
    cells:
      - artifact: [table05, table06, table07, table08, table09, table10]
        where: {quantity: [mean, lower, upper, length, coverage]}
        except: {predictor: [actual, linex_-0.5, ge_0.5]}
        variant: same_rank

  - id: hashem2023-4
    kind: method-differs
    title: The printed biases and errors are consistent with measuring from the BUPR, not the failures
    text: >-
      Equation 57 compares a prediction with the failure that follows. The tables are consistent
      with an expectation under the fitted law instead (variant own_law): the bias is the prediction
      minus the BUPR, and the error is its square plus that law's variance. In {bias_identities} of
      {bias_cells} cells the printed bias is the printed mean minus the mean BUPR, to one unit. The
      BUPR then has no bias and the least error by construction. In the first row of Table 7, under
      same_rank, its real bias is {real_bias:.3f} and its real error {real_mspe:.4f}, against the
      printed 0.000 and 0.00361. Scored on the actual failures, it has the least error of all seven
      in {bup_best} of {rows} rows. Where a cell also agrees with the stated method, that is mostly
      because real errors are so much noisier.
    changes_conclusion: true
    basis: inferred
    tried: Equation 57 under the stated law and under same_rank; both are among the variants.
    cells:
      - artifact: [table05, table06, table07, table08, table09, table10]
        where: {quantity: [bias, mspe]}
        except: {predictor: [linex_-0.5, ge_0.5]}
        variant: same_rank+own_law

  - id: hashem2023-5
    kind: method-differs
    title: The Bayes predictions for the capacitors are consistent with truncated integrals
    text: >-
      They are consistent with a posterior confined to θ < 1 (variant theta1), and with integrals
      over time that stop at 30 hours and are not renormalised (cut30). The paper mentions neither.
      We picked both limits to fit the print. With time limits of {cutoffs}, the cells that agree to
      the last digit number {cutoff_matches} of 60. Confining θ discards {mass_dropped} of the
      posterior's mass, and excludes the published estimate of 1.12. The printed squared-error
      predictions are {sel_excess} hours above the stated ones.
    changes_conclusion: true
    basis: inferred
    tried: >-
      Each of those limits with θ free, under which {unrestricted_matches} cells agree, and θ < 1
      with no limit on time.
    evidence: [cutoffs_tried]
    cells:
      - {artifact: table04, except: {predictor: [bup, cmp, cpi]}, variant: cut30+theta1}

  - id: hashem2023-6
    kind: method-unsound
    title: The LINEX predictor with ξ < 0 is infinite
    text: >-
      Near λ = 0 the posterior vanishes only as a power of λ, so a future failure has a tail that
      falls as a power of time, and E exp(T/2) diverges. A finite value depends on where the
      integral stops. For m = 2, p = 1, s = 3 of Table 2, limits of 10 and 50 give
      {linex_simulated_10:.5f} and {linex_simulated_50:.5f}, but 150 gives
      {linex_simulated_150:.1f} and 200 gives {linex_simulated_200:.1f}. The capacitors have no such
      plateau: {linex_capacitors_30:.1f}, {linex_capacitors_50:.1f} and {linex_capacitors_100:.1f}
      at 30, 50 and 100 hours. The variant cut30 stops at 30, a number picked to fit Table 4
      (hashem2023-5); Tables 2, 5 and 8 would fit any limit on the plateau.
    changes_conclusion: true
    basis: read
    evidence: [linex_divergence]
    cells:
      - {artifact: table02, where: {predictor: linex_-0.5}, variant: cut30}
      - {artifact: table04, where: {predictor: linex_-0.5}}
      - artifact: [table05, table08]
        where: {predictor: linex_-0.5, quantity: mean}
        variant: same_rank+cut30
      - artifact: [table05, table08]
        where: {predictor: linex_-0.5, quantity: [bias, mspe]}
        variant: same_rank+own_law+cut30

  - id: hashem2023-7
    kind: unexplained
    title: The plug-in predictions for the capacitors are not at the posterior means
    text: >-
      The BUPR, CMPR and intervals of Table 4 differ from the stated ones by {plug_in_gap} hours.
      Solving each row's median and upper limit for θ and λ gives its other two cells to within
      {implied_miss:.5f}, so they do follow the stated law. The θ found is {implied_theta:.4f} in
      {implied_rows} rows, whatever m is, and {odd_thetas} in the others, where the posterior mean
      moves with m ({theta_means}). In every row θλ(e3 − 1) is {implied_product}, which is the
      relation between the prior's means in equation 56. That is consistent with parameters that
      depend on the prior and not on the censored sample. We cannot derive them, so the cells still
      differ.
    changes_conclusion: false
    basis: inferred
    tried: >-
      {estimates} estimates, of which the best gives {estimates_best} of the 48 cells: for m = 2 to
      5, the posterior means with and without θ < 1, the posterior mode, the maximum likelihood
      estimate and equation 56 at the posterior mean of λ; the fit to all 60 capacitors; and the
      prior's means.
    evidence: [inversion, estimates_tried]
    cells:
      - {artifact: table04, where: {predictor: [bup, cmp, cpi]}, diagnosis: true}

  - id: hashem2023-8
    kind: misprint
    title: The last block of Table 9 is headed ξ = 0.5 but fits ξ = 0.8
    text: >-
      Tables 2, 4 and 6 use 0.8 in that place. Under same_rank+own_law, {xi_as_elsewhere} of the
      block's 24 biases agree with ξ = 0.8 (variant xi0.8) and {xi_as_headed} with 0.5. The cells
      keep the key ge_0.5, as printed. The heading may be an error of our copy.
    changes_conclusion: false
    basis: inferred
    tried: ξ = 0.5 as headed, under each law.
    cells:
      - {artifact: table09, where: {predictor: ge_0.5, quantity: mean}, variant: same_rank+xi0.8}
      - artifact: table09
        where: {predictor: ge_0.5, quantity: [bias, mspe]}
        variant: same_rank+own_law+xi0.8

  - id: hashem2023-9
    kind: method-differs
    title: The Kolmogorov-Smirnov statistic is consistent with the top of each step alone
    text: >-
      All four printed numbers follow from the largest |i/n − F(x(i))|, rounded to five decimals and
      referred to Kolmogorov's limiting law (variant ks_top). The usual statistic also looks at the
      foot of each step. For group 1 it is {ks_group1:.5f}, not 0.18113, and its exact p-value for a
      known model is {p_group1:.3f}, not 0.279. In group 2 the two statistics are the same.
    changes_conclusion: false
    basis: inferred
    tried: The two-sided statistic with its exact law for n = 30, at the unrounded estimates.
    evidence: [figure03]
    cells:
      - {artifact: example1, where: {p: [1, 2]}, variant: ks_top}

  - id: hashem2023-10
    kind: unexplained
    title: Some Bayes cells of the second group match nothing that we tried
    text: >-
      In Tables 5, 6, 8 and 9, {bayes_differing} cells miss the variant that fits the rest. They
      have p = 2, and nearly all m = 2. No law can give some of them: by Jensen's inequality LINEX
      falls as ξ rises, yet for m = 2, p = 2, s = 1, Table 5 rises from 0.53074 (ξ = −0.5) through
      0.54412 (squared error) to 0.5632 (ξ = 0.5), and Table 8 rises too. The two LINEX biases of
      that row miss ours by {shift_down:+.4f} and {shift_up:+.4f}. Equal and opposite shifts are
      what an integral that loses part of the predictive density would leave, and that density is at
      its narrowest in this row. We have not tested this explanation, and it speaks for that row
      only.
    changes_conclusion: false
    basis: inferred
    tried: >-
      Unusual samples are ruled out, since the BUPR and CMPR of the same rows agree. So are another
      law, prior or ξ of the same sign, which would all keep Jensen's order. Stopping the integral at
      30 loses nothing at these times.
    cells:
      - artifact: [table05, table06, table08, table09]
        where: {m: 2, p: 2}
        except: {predictor: actual}
        diagnosis: true
      - artifact: table08
        where: {q: 1, m: 3, p: 2, s: 1, predictor: [linex_-0.5, linex_0.5]}
        diagnosis: true

  - id: hashem2023-11
    kind: unexplained
    title: A few mean upper limits at m = 2 are too low
    text: >-
      The mean length falls short of same_rank's by {shortfall} in {short_rows} rows, and
      {limits_differing} cells of Tables 7 and 10 differ. The lower limits, the medians and the
      coverages of those rows agree. That is consistent with a root finder that returned a value far
      too low in a few of the 1,000 replications, which would move a mean and hardly a coverage. We
      have not tested this.
    changes_conclusion: false
    basis: inferred
    tried: >-
      Another level or law is ruled out by Table 10 itself. Its two cycles are exchangeable, yet for
      m = 2, p = 2, s = 3 it prints the upper limits 1.75831 and 1.70431.
    cells:
      - artifact: [table07, table10]
        where:
          - {m: 2, s: 3, quantity: [upper, length]}
          - {q: 2, m: 2, p: 2, s: 2, quantity: [upper, length]}
        diagnosis: true

  - id: hashem2023-12
    kind: unexplained
    title: Some cells of Tables 2 and 4 are off in the last digit
    text: >-
      In Table 2, {table02_beyond_unit} cells are more than one unit of the fifth decimal from ours,
      and at most {table02_most_units:.1f}. Table 1 prints its simulated times rounded, so each
      tolerance in Table 2 includes the most that half a unit in every time can move that cell;
      {table02_differing} cells still differ. In Table 4, the two LINEX cells with ξ = 0.5 and m = 4
      are {linex_units} units above cut30+theta1. All of this is consistent with the tolerance of a
      numerical integral, and is too small to matter.
    changes_conclusion: false
    basis: inferred
    tried: The rounding of the inputs, and for Table 4 the other limits of time in hashem2023-5.
    evidence: [cutoffs_tried]
    cells:
      - {artifact: table02, where: {m: 3, p: 1, predictor: ge_-0.5}, diagnosis: true}
      - {artifact: table04, where: {m: 4, predictor: linex_0.5}, diagnosis: true}

  - id: hashem2023-13
    kind: misprint
    title: Small slips in Table 9 and in the equations
    text: >-
      Table 9 prints a bias of 0.0004 for q = 1, m = 2, p = 2, s = 1 at ξ = −0.5, where its own means
      give 0.00003. A zero seems lost, but the cell differs with it too (hashem2023-10). Equation 7
      has the stress where the exposure belongs, equation 29 has t for z, and equation 51 has v for
      ξ. Figure 3 refers to equation 4 for equation 9. The second line of equation 56 is a mean
      given λ. Some of these may be errors of our copy. No table supports the conclusion that
      ordered ranked sets estimate better than simple random samples; we test it among the claims.
    changes_conclusion: false
    basis: read
    cells:
      - {artifact: table09, where: {q: 1, m: 2, p: 2, s: 1, predictor: ge_-0.5, quantity: bias}}

  - id: hashem2023-14
    kind: method-unsound
    title: The goodness-of-fit tests ignore that the model was fitted
    text: >-
      Kolmogorov's law holds for a model fixed in advance, and θ and λ were fitted to the same 60
      capacitors. A parametric bootstrap with {refits:,} refits gives the p-values {bootstrap_each}
      (standard error {bootstrap_se:.3f}) in place of 0.28 and 0.12, and {bootstrap_largest:.3f} for
      the larger of the two statistics. The fit is doubtful, where the paper calls it good.
    changes_conclusion: true
    basis: read
    evidence: [figure03, example1]
    cells:
      - {artifact: example1, where: {quantity: ks_pvalue}}
