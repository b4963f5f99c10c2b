format: 1
title: Simultaneous intervals for the best and the worst exponential population
citation: >-
  Wu, S.-F. and Yu, Y.-R. (2011). The simultaneous confidence intervals for all distances from the
  extreme populations for two-parameter exponential populations based on the multiply type II
  censored samples. Journal of Statistical Computation and Simulation 81(2), 137–165.
  doi:10.1080/00949650903222335
summary: >-
  The method is valid, and the printed critical values that pass the audit cover {printed_cover}.
  The few cells that differ, and the many that are lost, may all be faults of our copy. The 14
  estimators are almost equally good. The data of Example 2 are the smallest values of longer
  records, which makes its intervals too short.
use_instead: >-
  Use the BLUE with the exact critical value for your own design (lifetest compare); its intervals
  are within {blue_excess:.4%} of the shortest of the 14. Report the subsets: to name the group with
  the shortest interval as the best carries no guarantee. Never make groups equal in size by
  dropping their largest values.
findings:
  - id: wu2011-1
    kind: method-differs
    title: Without a gap, the moment estimators are consistent with one weight, not two
    text: >-
      Equations 3 to 17 give each of two sums its own weight. In the schemes with l = 0, the tables
      are consistent with a single weight on their total (variant one_weight). The stated formulas
      miss Table 10's θ̂ by up to {stated_miss:.3f}, the single weight by {one_weight_miss:.4f}.
      Critical values move by up to {d_change:.1%} and lengths by up to {length_change:.1%}. No harm
      follows: a printed critical value used with the stated weights covers {mixed_cover}.
    changes_conclusion: false
    basis: inferred
    tried: >-
      Two weights, with the sums divided after any of 2 to 17 seen failures. The best of these still
      misses a θ̂ of Table 10 by {other_split_miss:.2f}.
    evidence: [printed_d]
    cells:
      - artifact: [table01, table02, table03, table04, table10, table11, table12]
        where: {l: 0}
        except: {method: [AMLE, BLUE]}
        variant: one_weight

  - id: wu2011-2
    kind: misprint
    title: Population 3 of Table 5 repeats population 2
    text: >-
      The two rows are the same, though the locations are 3 and 6; the fault may be our copy's. The
      congruential generator with multiplier 16807 and modulus 2³¹ − 1, started at 3926, gives the
      {intact_values} lifetimes of the other three populations within {intact_gap:.4f}, and so
      supplies the lost one. On that sample, with the weights of wu2011-1 (variant recovered),
      {recovered_agree} of Table 6's {recovered_estimates} estimates agree within one unit of
      the last digit.
    changes_conclusion: false
    basis: inferred
    tried: >-
      Table 6 alone fixes only a few ranks and sums of the lost population. A search outside the
      workflow found the seed, from the three intact populations only. Table 6 is therefore an
      independent check.
    evidence: [table05]
    cells:
      - {artifact: [table06, table07, table08], variant: recovered}

  - id: wu2011-3
    kind: extraction
    title: Equation 20 has lost its denominator in our copy
    text: >-
      The second line of the AMLE's numerator stands where the denominator should be, and α is
      defined but never used. Linearising the likelihood equation gives the denominator
      n − r − l − s − lα, which we take as the stated method. For Example 2 under (0, 3, 6, 0) it
      gives {amle:.4f}, where Table 10 prints 49.264. The fault is probably our copy's.
    changes_conclusion: false
    basis: inferred
    tried: >-
      Leaving out the term in α gives {amle_without_alpha:.2f}, and adding it gives
      {amle_plus_alpha:.2f}.
    cells:
      - {artifact: [table06, table10], where: {method: AMLE, quantity: theta_hat}}

  - id: wu2011-4
    kind: extraction
    title: Some values appear to stand in the wrong column
    text: >-
      In a few rows, columns that are algebraically one estimator print different values. Of the
      {as_run_misses} cells of Tables 1 to 4 that miss with the weights as run, {misplaced} carry the
      very digits of another column of their row. That is what dropping one cell and repeating
      another would do, so the fault may be our copy's. We move no value: {misplaced_differ} of
      these cells differ, and {misplaced_lucky} count as reproduced only because they happen to lie
      near the stated value. In the examples, {example_misses} cells do not follow from the printed
      d, and {example_misplaced} of those fit another column; they pass the audit, whose tolerance
      allows for the simulation of d.
    changes_conclusion: false
    basis: inferred
    tried: >-
      No weighting can give two values to one estimator. For k = 2 the paper says that Tables 1 and 2
      are the same, yet in our copy their rows for n = 12, (6, 3, 0, 0) hold the same values in
      different columns. We did not see the printed pages.
    evidence: [misplaced_cells, printed_d]
    cells:
      - artifact: table01
        where:
          - {k: 2, n: 12, r: 6, method: [WME5, WME9, WME10, WME11, WME12]}
          - {k: 10, n: 12, r: 6, method: [WME5, WME7, WME8]}
        diagnosis: true
      - artifact: table02
        where:
          - {k: 2, n: 12, r: 6, method: WME5}
          - {k: 8, n: 12, r: 6, method: [WME7, WME9, WME10, WME11]}
        diagnosis: true
      - artifact: table03
        where: {k: 10, n: 12, r: 6, method: [WME5, WME7, WME9, WME10, WME11, WME12, AMLE]}
        diagnosis: true
      - artifact: table04
        where:
          - {k: [2, 6], n: 12, r: 6, method: [WME7, WME9, WME10, WME11, WME12]}
          - {k: 2, n: 12, r: 3, u: 3, method: [WME7, WME9, WME11, WME12]}
        diagnosis: true

  - id: wu2011-5
    kind: misprint
    title: One critical value of Table 2 is too small
    text: >-
      For k = 6, n = 24, (3, 5, 2, 1) the AMLE's value is printed as 7.797. Ours is
      {swapped_value:.3f}, {swapped_z:.0f} standard errors away, and the printed one covers only
      {swapped_cover:.1%}. Swapping two digits gives 7.977, which agrees. The fault may be our
      copy's.
    changes_conclusion: false
    basis: inferred
    tried: >-
      No other column of the row prints this value. The print alone implies {swapped_implied:.3f},
      if AMLE over BLUE is the same here as in Table 1. That confirms the first digits of the
      reading, though not the last.
    evidence: [misplaced_cells]
    cells:
      - artifact: table02
        where: {k: 6, n: 24, r: 3, u: 5, method: AMLE}
        misprint: {printed: "7.797", reading: "7.977", slip: swapped_digits}

  - id: wu2011-6
    kind: extraction
    title: Our copy has lost many cells
    text: >-
      {lost:,} of the {all_cells:,} cells cannot be read: all of Tables 7 and 12, and {lost_in_grids:,}
      of Tables 1 to 4, where a page is missing and many rows have more or fewer than 14 values. This
      is our copy's fault. In such a row the ends were placed by position, and an inner value only
      if every order-keeping placement that keeps identical estimators equal gives the same; no
      computed value was used. We show every cell. By the BLUE, Table 12's subsets for the worst and
      the best plane are {table12}, which fits what the paper says of them.
    changes_conclusion: false
    basis: read
    evidence: [table07, table12]
    cells:
      - {artifact: [table07, table12]}
      - {artifact: table03, where: {k: [2, 4]}}

  - id: wu2011-7
    kind: method-unsound
    title: The data of Example 2 lack their largest values, so its intervals are too short
    text: >-
      Table 9 matches four records of Proschan (1963), which hold {record_lengths} intervals, if
      only the 24 smallest are kept from each. The example takes these for samples of 24. The data
      may have reached the authors already shortened. The {dropped} values left out run from
      {dropped_hours} hours, and the pooled scale falls from {whole_scale:.2f} to
      {trimmed_scale:.2f}. When exponential records are trimmed so, with the locations far apart,
      the 95% intervals cover {trimmed_cover}, over four standard errors too little in
      {trimmed_below} of {trimmed_settings} settings; untrimmed, they cover {whole_cover}. With
      plane 3 the worst and plane 2 the best, as the paper concludes, they cover {named_cover}.
      Keeping each plane's earliest 24 intervals would not bias the sample. On those, the allowance
      is {earliest_allowance} hours in place of {trimmed_allowance}, and the smallest subset under
      any scheme holds {smallest_subset} of the 4 planes.
    changes_conclusion: true
    basis: inferred
    tried: >-
      The first 24 intervals of each record do not give Table 9. Our copy of the records comes from
      public reprints of Proschan's data; we did not see the report that the paper cites.
    evidence: [trimming_plot, time_order]
    cells:
      - {artifact: [table10, table11, table12]}

  - id: wu2011-8
    kind: underspecified
    title: The test of equal scales in Example 2 is a close call
    text: >-
      The paper reports a likelihood ratio test as not significant, and gives neither statistic nor
      level. On Table 9 the ratio is {ratio:.2f} on 3 degrees of freedom, p = {ratio_p:.3f}. With n
      − 1 for n, p = {reduced_p:.3f}, and with Bartlett's correction too, {bartlett_p:.3f}. On the
      whole records p = {whole_p:.2f}, so the doubt is consistent with the trimming of wu2011-7.
    changes_conclusion: false
    basis: read
    evidence: [equal_scales]

  - id: wu2011-9
    kind: method-unsound
    title: The recommended estimators are barely better than the rest
    text: >-
      Section 3 finds the intervals of WME4, AMLE and BLUE to be much shorter. Over the
      {length_rows} rows of Tables 3 and 4, with the weights as run, the longest of the 14 exceeds
      the shortest by a median of {median_spread:.2%}, by {run_spread:.1%} at most, and by
      {larger_spread:.2%} at most where n exceeds 12. With the stated weights the most is
      {stated_spread:.2%}. The advice is harmless: AMLE and BLUE are always within {blue_excess:.4%}
      of the shortest, and WME4 within {wme4_excess:.2%}. Without a gap they differ only by constant
      factors, so their intervals coincide.
    changes_conclusion: true
    basis: read
    evidence: [table03, table04]
