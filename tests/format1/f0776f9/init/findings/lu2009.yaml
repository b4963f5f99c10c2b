format: 1
title: Prediction intervals for a later Weibull failure
citation: >-
  Lu, H.-L., Wu, T.-H. and Lu, H.-W. (2009). Prediction intervals for an ordered observation from
  Weibull distribution based on censored samples. Communications in Statistics – Simulation and
  Computation 38(2), 288–307. doi:10.1080/03610910802478350
summary: >-
  The idea is sound, and U1, U3 and the gap-free Ua reproduce. The tables for U2 and U4 are
  consistent with other weights than the equations give. For samples with a gap, the table for Ua is
  consistent with a statistic that is no pivot. A few rows and cells look misprinted.
use_instead: >-
  Use Ua with the approximate MLE of σ as its Wa, and simulate the percentile for your own design
  (lifetest predict --model weibull --method ua). Its 95% interval covers {sound_ua_cover} at every
  μ and σ that we simulate, and it beats the other four on length in {ua_shortest} designs of Table
  2. Without a gap, the conditional limit needs no simulation. Do not use equation 8, the rows of
  Table A5 with l > 0, or any row labelled (10, 3, 4, 0, 0, 3).
findings:
  - id: lu2009-1
    kind: method-differs
    title: The tables for U2 and U4 are consistent with other weights than equations 6 and 8 give
    text: >-
      The set-up routine of Appendix 3 gives rank 1 no weight and leaves the first seen rank out of
      the total, so that the weights sum to one. The equations do neither, and the tables are
      consistent with the routine (variant as_run). Printed over stated runs from {a2_ratios} in
      Table A2 and {a4_ratios} in Table A4. In Example 2, W2 and W4 are {w24_stated} as stated and
      {w24_as_run} as run. A reader who pairs equation 6 with Table A2 gets {equation6_cover} for a
      nominal 95% in the design (13, 4, 7, 0, 0, 2).
    changes_conclusion: false
    basis: read
    evidence: [coverage_plot]
    cells:
      - {artifact: [tableA2, tableA4], except: {n: 10, r: 3}, variant: as_run}
      - {artifact: [table02, table03], where: {method: [U2, U4]}, variant: as_run}
      - {artifact: table04, where: {method: [U2, U4], quantity: upper}, variant: as_run}

  - id: lu2009-2
    kind: method-unsound
    title: U4 as equation 8 defines it is no pivot
    text: >-
      The exponents of equation 8 sum to less than one, so W4 does not grow in proportion to σ and
      the law of U4 depends on σ. In the design (10, 3, 4, 0, 0, 3), a 95% interval calibrated at
      σ = 1 covers {equation8_cover} as σ goes from 5 to 0.2. The weights of lu2009-1 mend this.
    changes_conclusion: true
    basis: read
    evidence: [coverage_plot, interval_coverage]
    cells:
      - {artifact: tableA4}

  - id: lu2009-3
    kind: method-differs
    title: With a gap, the tabulated Ua does not match the usual approximate MLE
    text: >-
      The paper cites a book for Wa and gives no formula. The usual linearisation of the likelihood
      equations gives the printed cells of every design without a gap. With a gap it misses
      {gap_misses} of the {gap_cells} cells of Table A5, where printed over stated runs from
      {gap_ratios}. The cells are consistent with leaving the gap's terms out (variant gap_ignored)
      and then adding l (w − v) (X(B) − X(A) − C) to D (variant as_run). Here A and B are the ranks
      on either side of the gap, v and w their densities divided by the gap's probability, and C the
      sample's weighted centre. The design (40, 8, 15, 3, 10, 4) lacks the added term in Table A5
      and has it in Table 2. In Example 2, Wa is {wa_stated} as stated and {wa_as_run} as run.
    changes_conclusion: false
    basis: inferred
    tried: >-
      Outside the workflow, the unseen failures were imputed (as midpoints, as zeros, at their true
      values) or counted as seen, and the table followed from none of these. The added term has no
      adjustable constant, and gives the printed digits in the replay of lu2009-7. We did not see
      the cited book, so the stated Wa is our own derivation.
    evidence: [replay_agreement]
    cells:
      - {artifact: tableA5, except: [{l: 0}, {n: 40, r: 8}], variant: as_run}
      - {artifact: tableA5, where: {n: 40, r: 8}, variant: gap_ignored}
      - {artifact: table02, where: {method: Ua}, except: {l: 0}, variant: as_run}
      - {artifact: table04, where: {method: Ua, quantity: upper}, variant: as_run}

  - id: lu2009-4
    kind: method-unsound
    title: With a gap, the Ua that fits the tables covers differently in each unit of time
    text: >-
      The added term of lu2009-3 moves with μ, so this Ua is no pivot. As μ goes from −5 to ln 1000,
      its 95% interval covers {as_run_cover_example} in Example 2's design and {as_run_cover} over
      the designs with a gap. Table A5 does not suit the correct Wa either: that pairing covers
      {correct_wa_cover}. U2 wins Example 2 only against the Ua as run. With the correct Wa, the
      upper limit for the 11th failure is {ua_limit:.3f}, against {u2_limit:.3f} for U2.
    changes_conclusion: true
    basis: inferred
    tried: It follows from the form of Wa inferred in lu2009-3; see what was tried there.
    evidence: [coverage_plot, interval_coverage]
    cells:
      - {artifact: tableA5, except: {l: 0}}
      - {artifact: table04, where: {method: Ua}}

  - id: lu2009-5
    kind: misprint
    title: The rows labelled (10, 3, 4, 0, 0, 3) are consistent with another design
    text: >-
      In all five appendix tables these rows fit r = 2 and k = 5 (variant as_run_r2_k5). That design
      is also tabulated under its own label, correctly and with other digits, as a separate
      simulation would give. For U1 at j = 8 and level 0.95, the labelled design gives
      {labelled_value:.3f} and the other {relabelled_value:.3f}. Used as labelled, the 95% points
      cover {mislabelled_cover}.
    changes_conclusion: false
    basis: inferred
    tried: >-
      The labelled design misses every cell. The replay of lu2009-7 gives the printed digits with
      r = 2 and k = 5.
    cells:
      - artifact: [tableA1, tableA2, tableA3, tableA4, tableA5]
        where: {n: 10, r: 3}
        variant: as_run_r2_k5

  - id: lu2009-6
    kind: misprint
    title: A percentile in Table A3 has lost its leading digit
    text: >-
      The 0.99 point for (10, 0, 3, 0, 0, 7), j = 5 is printed below the 0.90 point of its row. We
      get {lost_digit_value:.2f} (standard error {lost_digit_se:.2f}), and the replay of lu2009-7
      gives {lost_digit_replayed:.5f}. As printed it covers {lost_digit_cover:.1%}. The digit may
      have been lost from our copy only.
    changes_conclusion: false
    basis: read
    cells:
      - artifact: tableA3
        where: {n: 10, r: 0, k: 3, j: 5, level: 0.99}
        misprint: {printed: "2.625970", reading: "12.625970", slip: lost_digit}

  - id: lu2009-7
    kind: method-differs
    title: The percentiles are consistent with 100,000 samples, not the stated 600,000
    text: >-
      Over {z_cells} appendix cells, the standardised differences from as_run have a standard
      deviation of {z_sd_claimed:.2f} at 600,000 samples, with {z_beyond_claimed} beyond 4. At
      100,000 it is {z_sd:.2f}, and the largest is {z_largest:.1f}. QuickBASIC's generator, which
      the paper names, gives {replayed} of the 1,160 cells to their printed digits from 100,000
      samples. The audit therefore allows for the error of 100,000 samples, and also shows each
      verdict under the stated count.
    changes_conclusion: false
    basis: inferred
    tried: >-
      The replay's seeds come from a search of all 16-bit timer seeds against the printed cells,
      which found none for 10,000, 50,000, 60,000 or 600,000 samples. The workflow repeats the
      replay, not the search. No replayed value decides a verdict, but the smaller count widens the
      tolerances.
    evidence: [replay_agreement]
    cells:
      - {artifact: [tableA1, tableA2, tableA3, tableA4, tableA5]}

  - id: lu2009-8
    kind: misprint
    title: Two labels give the wrong number of running units
    text: >-
      Table 1's row for n = 45 has s = 4, which does not add up; we compute it for 36 failures of 45,
      whose σ sd of {sd_45:.4f} fits the print. The headings of Table 3 have s = 10 where the text
      has 3.
    changes_conclusion: false
    basis: read
    cells:
      - {artifact: table01, where: {n: 45}}
      - {artifact: table03, where: {quantity: percentile}}

  - id: lu2009-9
    kind: misprint
    title: Two digits of Example 1's first logarithm are swapped
    text: The logarithm of 0.22 is {first_log:.3f}. Table 3 is consistent with the right value.
    changes_conclusion: false
    basis: read
    evidence: [rounded_inputs]
    cells:
      - artifact: example1
        where: {i: 1}
        misprint: {printed: "-1.541", reading: "-1.514", slip: swapped_digits}

  - id: lu2009-10
    kind: method-differs
    title: From n = 25, Table 1's σ is consistent with an unbiased estimator, not the BLIE
    text: >-
      The best linear invariant estimate of σ has mean {blie_mean_25:.3f} at n = 25, yet every
      printed mean is near 1. The unbiased estimator built on the sum of the distances to the last
      seen failure (variant simplified_unbiased) gives {sigma_cells_agreeing} of the 16 σ cells, and
      {mu_means_agreeing} of the 8 means of μ.
    changes_conclusion: false
    basis: inferred
    tried: The BLIE itself, whose mean is below 1 at every size.
    cells:
      - {artifact: table01, except: [{n: 13}, {quantity: mu_sd}], variant: simplified_unbiased}

  - id: lu2009-11
    kind: unexplained
    title: Some cells of Table 1 fit neither estimator
    text: >-
      The row n = 13 has the BLIE's means, but standard deviations well above the BLIE's
      {mu_sd_13:.3f} and {sigma_sd_13:.3f}. At n = 60 the mean of μ is at least {mu_mean_60_z:.1f}
      standard errors from both estimators. At n = 40 the sd of μ is {mu_sd_40_z:.1f} standard
      errors from the BLIE. All eight sds of μ from n = 25 on fall {mu_sd_shortfall} short of
      simplified_unbiased. Those that count as reproduced may agree with the BLIE by accident, since
      the σ columns beside them do not.
    changes_conclusion: false
    basis: inferred
    tried: >-
      Outside the workflow, and without success: the BLUE; the invariant form of the simplified
      estimator; μ anchored at other ranks or at the complete sample's mean; defects of the
      generator; one weight at n = 13 dropped, negated or shifted by a decimal place.
    cells:
      - artifact: table01
        where: [{quantity: mu_sd}, {n: 13, quantity: sigma_sd}, {n: 60, quantity: mu_mean}]
        diagnosis: true

  - id: lu2009-12
    kind: unexplained
    title: The ten percentiles of Table 4 are not those of the appendix
    text: >-
      For U1 at j = 11 we get {table04_u1:.3f}, as Table A1 does, and Table 4 prints less than a
      third of that. The limits beside them are consistent with the appendix (lu2009-14), and so are
      not affected. Used as printed, the percentiles cover {table04_cover} for a nominal 95%. We do
      not know their source.
    changes_conclusion: false
    basis: inferred
    tried: >-
      Outside the workflow, we changed the design (several hundred, with n from 20 to 40, at all
      four levels), the parent law (exponential, logistic, normal, largest extreme value) and the
      weights (all equal). Nothing came near all ten.
    cells:
      - {artifact: table04, where: {quantity: percentile}, diagnosis: true}

  - id: lu2009-13
    kind: method-differs
    title: Table 3's conditional limits are close to limits on another scale and level
    text: >-
      The 90% conditional limits of the log time are {conditional}, shorter than any pivot's, though
      the table makes them look far longer, and the text names U2 and Ua as the shortest. The
      printed values are consistent with 95% limits of the time itself (variant time_scale_95),
      which are {conditional_times}. That is close but not to the last digit, so the four cells
      still differ. The MLE and BLIE rows should be equal and are about as far apart, as numerical
      error would leave them. The paper credits the method to Hsieh (1996), which we did not see.
    changes_conclusion: true
    basis: inferred
    tried: >-
      Outside the workflow, we rounded the logarithms to two and to three places, and gave them the
      slip of lu2009-9. The cells still differed.
    cells:
      - {artifact: table03, where: {method: [CMd_MLE, CMd_BLIE], quantity: upper}, variant: time_scale_95}
      - {artifact: table03, where: {method: [CMd_MLE, CMd_BLIE], quantity: upper}, diagnosis: true}

  - id: lu2009-14
    kind: underspecified
    title: The examples' upper limits are consistent with rounded inputs
    text: >-
      With W as run, logarithms rounded to two places and the appendix percentiles cut to four,
      {rounded_agreeing} of the 20 upper limits come out within one unit of the last digit. This
      check starts from printed numbers, so it decides no verdict.
    changes_conclusion: false
    basis: inferred
    tried: Unrounded inputs agree only within Monte Carlo error.
    evidence: [rounded_inputs]
    cells:
      - artifact: [table03, table04]
        where: {method: [U1, U2, U3, U4, Ua], quantity: upper}

  - id: lu2009-15
    kind: misprint
    title: U1, U2 and Ua differ by more than the text says, and Table 2 has small slips
    text: >-
      By the text, the lengths of U1, U2 and Ua are at most about 3% apart. In {rows_beyond_3} of
      the 20 printed rows the gap is wider, and it reaches {largest_spread:.0%}. Table 2 also has
      harmless slips. Each printed length, divided by the mean W of the replayed stream, implies a
      percentile, which differs from the appendix for these: {miskeyed}. Some look as if a doubled
      digit had been typed once, and some are cut short; for U2 and U4 of the last design we found
      no reason. All stay within Monte Carlo error.
    changes_conclusion: true
    basis: inferred
    tried: The appendix percentiles as printed, which give the other lengths to their last digits.
    evidence: [replay_agreement]
    cells:
      - {artifact: table02, where: [{n: 10, r: [1, 2]}, {n: 20, r: 2}]}

  - id: lu2009-16
    kind: misprint
    title: The pseudo-code of Appendix 3 does not give the tables
    text: >-
      Several loops skip their first term, W3 is divided by the wrong total, and the index of W4's
      gap term runs on. Followed to the letter, it gives W1 to W4 as {w_literal} in Example 2. The
      printed limits are consistent with {w_as_run}. Some of these slips may be our copy's.
    changes_conclusion: false
    basis: read
