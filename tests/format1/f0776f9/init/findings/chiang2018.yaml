format: 1
title: Choosing between the normal and the extreme value model, then predicting later failures
citation: >-
  Chiang, J.-Y., Wang, S., Tsai, T.-R. and Li, T. (2018). Model selection approaches for predicting
  future order statistics from type II censored data. Mathematical Problems in Engineering 2018,
  article 3465909.
summary: >-
  The two predictors are right, and the worked examples largely reproduce. The simulation tables do
  not: they are consistent with a search that stops at the true parameters, and with distances taken
  at a single point. In the larger samples, converged fits choose the true model far less often than
  printed. Two of the paper's four recommendations do not follow.
use_instead: >-
  Maximise the log-likelihood and compare the models by it, but treat the choice as weak evidence.
  Report the envelope of both models' intervals, as lifetest predict does. At a nominal {level:.0%}
  it covers {cover_envelope}, where the selected model's interval covers {cover_selected}; it is
  {widening} times as wide. For a single value use the expected-value predictor.
findings:
  - id: chiang2018-1
    kind: method-differs
    title: The simulations are consistent with a search that stops at the true parameters
    text: >-
      The text names Newton-Raphson. The program printed for Example 1 gives the likelihood itself,
      not its logarithm, to R's default simplex search, which stops before its first step on any
      likelihood smaller than about 2e-16. The simulation's program is not printed. Its tables are
      consistent with that search started at the true values (0, 1), so that a stalled estimate lies
      within 0.1 of the truth (variant stalled_simplex). The share of searches that take no step is
      {unmoved_10} at n = 10, {unmoved_20} at n = 20, {unmoved_30} at n = 30 and {unmoved_40} at n =
      40. Of the legible cells of Tables 1, 2, 3 and 6, {stalled_agree} agree with the variant and
      {stalled_stated_agree} with maximum likelihood. At (n, r) = (60, 30), Table 3 prints a
      selection rate of 0.9928; the variant gives {table3_stalled:.3f} and maximum likelihood
      {table3_stated:.3f}. With the true μ at −0.5 the variant falls to {moved_rate:.2f}. For s = 54
      under the right model, Table 1 prints an MSE of 0.0494, against {table1_stalled:.3f} and
      {table1_stated:.3f}. In our run {failed_fits:,} maximum likelihood fits failed, and
      {cut_off:,} of {searches:,} searches were cut off after 500 evaluations; their estimates are
      kept.
    changes_conclusion: true
    basis: inferred
    tried: >-
      At (40, 20) the printed rates average {printed_rate:.3f} over the two truths. Exact maximum
      likelihood gives {ml_rate:.3f}, and the same search from the program's own start, the
      approximate ML estimates, gives {listed_start_rate:.3f}. No rule that is unaffected by the
      data's location and scale can do better than the ratio of integrated likelihoods, which gives
      {invariant_rate:.3f}. So the printed rates depend on where the true parameters lie, whatever
      the mechanism. The start at (0, 1) was chosen because it fits the print; the rest of the
      variant is R's defaults.
    evidence: [selection_plot, stall_plot, stalled_fits, other_readings]
    cells:
      - {artifact: [table01, table02, table03, table06], variant: stalled_simplex}
      - {artifact: [table04, table05, table07, table08]}

  - id: chiang2018-2
    kind: method-differs
    title: The simulated D_SP and D are consistent with the last failure alone
    text: >-
      Both distances are defined as a maximum over all failures. Tables 4, 5, 7 and 8 are
      consistent, at every n, with the term of the last failure only, taken at the fits of
      chiang2018-1 and without the root of chiang2018-3 (variant stalled_simplex_last_point). Of
      their legible cells, {last_point_agree} agree with it and {last_point_stated_agree} with the
      stated method. That would also explain why the two criteria give nearly the same tables. At
      (10, 5), D_SP is printed as right in 0.6305 of normal and 0.3094 of SEV samples, which is
      worse than a coin on average. The variant gives {table4_last:.3f} and {table7_last:.3f}, the
      stated method {table4_stated:.3f} and {table7_stated:.3f}.
    changes_conclusion: true
    basis: inferred
    tried: >-
      With the same fits, these miss the printed rates: the maximum over all failures (D_SP, and D
      with or without the root), the first failure alone, plotting positions out of r in place of n,
      and the last failure with the root.
    evidence: [selection_plot, other_readings]
    cells:
      - {artifact: [table04, table05, table07, table08], variant: stalled_simplex_last_point}

  - id: chiang2018-3
    kind: misprint
    title: The square root in equations 40 and 42 makes D no better than a coin
    text: >-
      The equations compare the fitted probability with the root of the plotting position. The
      program has no root, and neither Example 2 nor Tables 5 and 8 are consistent with one. With
      it, D picks the true model in {rooted_normal} of normal samples and {rooted_sev} of SEV
      samples, on average {rooted_rates}. Without it (variant d_unrooted) the average is
      {unrooted_rates}. The factor 2/π does not affect the choice.
    changes_conclusion: false
    basis: read
    evidence: [table05, table08, selection_plot]
    cells:
      - {artifact: [table05, table08]}
      - {artifact: example2, where: {quantity: d}}

  - id: chiang2018-4
    kind: method-differs
    title: The examples' distances use r/(n + 1) in place of π
    text: >-
      The program stores a plotting position in a variable named pi, and later divides by it
      (variant pi_overwritten). For the normal and the SEV model, Example 1 prints D_SP as 0.223 and
      0.212; the variant gives {d_sp_overwritten}, the definition {d_sp_stated}. Example 2 prints D
      as 0.181 and 0.297; the variant gives {d_overwritten}, equation 40 gives {d_stated}, and the
      same without its root {d_unrooted}. Both choices of model stand. Unlike the simulations, the
      examples agree with converged fits and the maximum over all failures.
    changes_conclusion: false
    basis: read
    evidence: [example1, example2]
    cells:
      - {artifact: example1, where: {quantity: d_sp}, variant: pi_overwritten}
      - {artifact: example2, where: {quantity: d}, variant: pi_overwritten}

  - id: chiang2018-5
    kind: misprint
    title: In the row (10, 6, 8) the two predictors' biases have changed places
    text: >-
      This holds for both models of Table 1, and in Tables 3, 4 and 5. Under the normal model,
      Table 1 prints −0.3009 for the expected-value and −0.1570 for the Taylor predictor, where we
      find {swapped_expected:.4f} and {swapped_taylor:.4f}. The MSEs are where they belong.
    changes_conclusion: false
    basis: inferred
    tried: >-
      The ten cells were compared as they stand with the stated method and with the variants. Our
      copy may be at fault, though the same exchange in four tables speaks against that.
    cells:
      - artifact: table01
        where: {n: 10, r: 6, s: 8, assumed: normal, predictor: expected, quantity: bias}
        misprint: {printed: "-0.3009", reading: "-0.1570", slip: swapped_cells}
      - artifact: table01
        where: {n: 10, r: 6, s: 8, assumed: normal, predictor: taylor, quantity: bias}
        misprint: {printed: "-0.1570", reading: "-0.3009", slip: swapped_cells}
      - artifact: table01
        where: {n: 10, r: 6, s: 8, assumed: sev, predictor: expected, quantity: bias}
        misprint: {printed: "-0.3471", reading: "-0.2592", slip: swapped_cells}
      - artifact: table01
        where: {n: 10, r: 6, s: 8, assumed: sev, predictor: taylor, quantity: bias}
        misprint: {printed: "-0.2592", reading: "-0.3471", slip: swapped_cells}
      - artifact: table03
        where: {n: 10, r: 6, s: 8, predictor: expected, quantity: bias}
        misprint: {printed: "-0.3316", reading: "-0.2226", slip: swapped_cells}
      - artifact: table03
        where: {n: 10, r: 6, s: 8, predictor: taylor, quantity: bias}
        misprint: {printed: "-0.2226", reading: "-0.3316", slip: swapped_cells}
      - artifact: table04
        where: {n: 10, r: 6, s: 8, predictor: expected, quantity: bias}
        misprint: {printed: "-0.3112", reading: "-0.1809", slip: swapped_cells}
      - artifact: table04
        where: {n: 10, r: 6, s: 8, predictor: taylor, quantity: bias}
        misprint: {printed: "-0.1809", reading: "-0.3112", slip: swapped_cells}
      - artifact: table05
        where: {n: 10, r: 6, s: 8, predictor: expected, quantity: bias}
        misprint: {printed: "-0.3113", reading: "-0.1809", slip: swapped_cells}
      - artifact: table05
        where: {n: 10, r: 6, s: 8, predictor: taylor, quantity: bias}
        misprint: {printed: "-0.1809", reading: "-0.3113", slip: swapped_cells}

  - id: chiang2018-6
    kind: misprint
    title: Three single cells are out of line
    text: >-
      Table 2 prints −0.0662 for the Taylor bias under the SEV model at (30, 21, 27). The variant
      gives {digit_value:.4f}, {digit_z:.0f} standard errors away, so one digit is probably wrong.
      Table 7 prints 0.0420 for the expected-value MSE at (60, 30, 54), the same digits as Table 6
      has there. The variant gives {copied_value:.4f}, and Table 8, otherwise almost its twin, prints
      0.0532. Neither true reading follows from the print, so both cells count as differing. Table 5
      has a negative MSE at (10, 8, 9), whose sign may come from our copy.
    changes_conclusion: false
    basis: inferred
    tried: Each cell was compared with the stated method, with the variant and with its neighbours.
    cells:
      - artifact: table02
        where: {n: 30, r: 21, s: 27, assumed: sev, predictor: taylor, quantity: bias}
        diagnosis: true
      - artifact: table07
        where: {n: 60, r: 30, s: 54, predictor: expected, quantity: mse}
        diagnosis: true
      - artifact: table05
        where: {n: 10, r: 8, s: 9, predictor: taylor, quantity: mse}
        misprint: {printed: "-0.2140", reading: "0.2140", slip: sign}

  - id: chiang2018-7
    kind: extraction
    title: Our copy has lost 33 cells and displaced others
    text: >-
      Lost are the rates of Table 6 for n = 50 and 60, two cells of Table 8's first row, and the
      models of Table 10, where RML selects {table10_models}. The row (40, 24, 36) of Table 1 has
      one value, 0.0697, for a bias ({lone_bias:.3f}) and an MSE ({lone_mse:.3f}), and it fits
      either. The next value, 0.0030, agrees but has probably lost a minus sign: Table 3 lies 0.0113
      below it as read and 0.0053 with the sign, and we compute a change of {sign_gap:.4f}. Parts of
      three rows of Table 8 stood a line too high, Tables 1 and 8 had a column twice, and Tables 4, 6
      and 7 had stray row labels. The note beside each such cell says how it was placed.
    changes_conclusion: false
    basis: read
    cells:
      - {artifact: table06, where: {n: [50, 60], quantity: correct_rate}, diagnosis: true}
      - {artifact: table10, where: {quantity: selected_model}, diagnosis: true}
      - artifact: table08
        where:
          - {n: 10, r: 8, predictor: taylor, quantity: mse}
          - {n: 10, r: 8, quantity: correct_rate}
        diagnosis: true
      - artifact: table01
        where: {n: 40, r: 24, s: 36, assumed: normal, predictor: expected}
        diagnosis: true

  - id: chiang2018-8
    kind: method-unsound
    title: With converged fits, the advice on criteria and predictors holds only in part
    text: >-
      The paper recommends D_SP or D below n = 30, and the Taylor predictor above it. With maximum
      likelihood fits, RML is right more often than both distances in {rml_wins} designs, small ones
      included, on average over the two truths. Even so it is right in only {rml_rates} of samples,
      and D_SP in {d_sp_rates}. From n = 30 on and under the right model, the Taylor predictor has
      the smaller MSE in {taylor_wins} rows, against {printed_taylor_wins} as printed. After RML it
      wins {taylor_wins_normal} rows for normal data (median ratio of MSEs
      {taylor_ratio_normal:.2f}) and {taylor_wins_sev} for SEV data ({taylor_ratio_sev:.2f}), so
      neither predictor is better throughout. For the very next failure it returns the last one seen
      in {taylor_ties} of samples, as it does in Table 10. Choosing a model also costs coverage: a
      {level:.0%} interval covers {cover_right} under the right model, {cover_wrong} under the wrong
      one, and {cover_selected} under the one that RML selects.
    changes_conclusion: true
    basis: inferred
    tried: >-
      D was taken without its root, which favours the paper. The comparisons are paired: all criteria
      and predictors see the same samples.
    evidence: [selection_plot, coverage_plot, interval_coverage]

  - id: chiang2018-9
    kind: misprint
    title: Some formulas have slips that touch no printed result
    text: >-
      With the constants of Appendix B, ρ belongs to Z(s) and ν to z(r), as equation 33 and the
      program have it; equations 31, 32 and B.2 have them the other way round. In equation 32 the
      term exp(Z) − 1 needs brackets, and is linearised too. Equation 16 means r and s by i and j.
      In the program only the last term of γ is divided by the square of the gap. Run that way, in a
      check outside the workflow, it returns the last failure for all three ranks of Example 1,
      whereas equation B.3 gives the printed predictions. A bracket may have been moved in
      typesetting or in our copy.
    changes_conclusion: false
    basis: read

  - id: chiang2018-10
    kind: unexplained
    title: Two predictions of Example 2 are off in the third decimal
    text: >-
      The paper prints 4.784, 4.922 and 5.160, where we find {exact_points}. No μ and σ give all
      three: with exact normal scores the second step is {exact_step_ratio:.3f} times the first,
      and the printed steps, 0.138 and 0.238, have a ratio of at least 1.705, whether the values were
      rounded or cut. Simulated scores would be about this far off, but we cannot check that.
    changes_conclusion: false
    basis: inferred
    tried: >-
      The printed estimates give {rounded_points}; Blom's scores {blom_points}; Hazen's
      {hazen_points}; scores with two decimals {two_decimal_points}. The other value of the seventh
      bearing (chiang2018-12) changes next to nothing.
    evidence: [example2]
    cells:
      - {artifact: example2, where: {predictor: expected, s: [22, 23]}}

  - id: chiang2018-11
    kind: underspecified
    title: The comparison values of Example 2 come from another paper's method
    text: >-
      The values 4.662, 4.936 and 5.175 are credited to the predictor of Yang and Tong (2006), whose
      formula the paper does not give and which we have not seen. The first is the last seen
      failure. We compute no value for the three cells, so they count as differing although nothing
      shows them to be wrong.
    changes_conclusion: false
    basis: read
    cells:
      - {artifact: example2, where: {predictor: yang_tong_mmlp}, diagnosis: true}

  - id: chiang2018-12
    kind: misprint
    title: One datum and some wording differ, without consequence
    text: >-
      The seventh bearing lasts 48.40 million revolutions here, and 48.48 in other listings of these
      data. We keep 48.40; the other value moves no prediction by more than about
      {bearing_effect:.5f}. What the examples call the censoring proportion is r/n, the share that
      is seen. Section 4 omits n = 10 from its sample sizes, and one sentence of Example 2 speaks of
      carbon fibres where bearings are meant.
    changes_conclusion: false
    basis: read
