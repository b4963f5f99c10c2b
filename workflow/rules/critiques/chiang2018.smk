# The critique of chiang2018: our own checks, the audit, the findings, the claims and the notebook.


use rule _simulation_part as chiang2018_coverage_part with:
    output:
        temp("results/chiang2018/simulations/coverage.part{part}"),
    log:
        "results/logs/chiang2018_coverage.part{part}.log",
    benchmark:
        "results/benchmarks/chiang2018_coverage.part{part}.tsv"
    params:
        function=code("lifetest.papers.chiang2018.critique.coverage:simulate"),
        settings=settings("chiang2018", "coverage"),
        shards=shards("chiang2018", "coverage", size=10_000, jobs=0.5),


use rule _simulation as chiang2018_coverage with:
    input:
        EPOCH,
        parts(rules.chiang2018_coverage_part),
    output:
        simulation("results/chiang2018/simulations/coverage"),
    log:
        "results/logs/chiang2018_coverage.log",
    benchmark:
        "results/benchmarks/chiang2018_coverage.tsv"
    localrule: True
    params:
        **rules.chiang2018_coverage_part.params,


use rule _simulation_part as chiang2018_probes_part with:
    output:
        temp("results/chiang2018/simulations/probes.part{part}"),
    log:
        "results/logs/chiang2018_probes.part{part}.log",
    benchmark:
        "results/benchmarks/chiang2018_probes.part{part}.tsv"
    params:
        function=code("lifetest.papers.chiang2018.critique.probes:simulate"),
        settings=settings("chiang2018", "probes"),
        shards=shards("chiang2018", "probes", size=5_000, jobs=0.3),


use rule _simulation as chiang2018_probes with:
    input:
        EPOCH,
        parts(rules.chiang2018_probes_part),
    output:
        simulation("results/chiang2018/simulations/probes"),
    log:
        "results/logs/chiang2018_probes.log",
    benchmark:
        "results/benchmarks/chiang2018_probes.tsv"
    localrule: True
    params:
        **rules.chiang2018_probes_part.params,


use rule _simulation_part as chiang2018_candidates_part with:
    output:
        temp("results/chiang2018/simulations/candidates.part{part}"),
    log:
        "results/logs/chiang2018_candidates.part{part}.log",
    benchmark:
        "results/benchmarks/chiang2018_candidates.part{part}.tsv"
    params:
        function=code("lifetest.papers.chiang2018.critique.candidates:simulate"),
        settings=settings("chiang2018", "candidates"),
        shards=shards("chiang2018", "candidates", size=2_000, jobs=0.1),


use rule _simulation as chiang2018_candidates with:
    input:
        EPOCH,
        parts(rules.chiang2018_candidates_part),
    output:
        simulation("results/chiang2018/simulations/candidates"),
    log:
        "results/logs/chiang2018_candidates.log",
    benchmark:
        "results/benchmarks/chiang2018_candidates.tsv"
    localrule: True
    params:
        **rules.chiang2018_candidates_part.params,


# Our own checks, which use no printed value.
use rule _evidence as chiang2018_checks with:
    input:
        EPOCH,
        rules.chiang2018_candidates.output,
        rules.chiang2018_study.output,
        rules.chiang2018_coverage.output,
    output:
        table("results/chiang2018/three_candidates"),
        table("results/chiang2018/criteria_rates"),
        table("results/chiang2018/stalled_fits"),
        table("results/chiang2018/interval_coverage"),
        figure(
            "results/chiang2018/stall_plot",
            "The likelihood against the stopping rule, and the searches that never take a step.",
        ),
        figure(
            "results/chiang2018/coverage_plot",
            "Coverage of four prediction intervals, with a point for each design, rank and truth.",
        ),
    log:
        "results/logs/chiang2018_checks.log",
    benchmark:
        "results/benchmarks/chiang2018_checks.tsv"
    localrule: True
    params:
        functions=functions(
            "chiang2018",
            three_candidates="lifetest.papers.chiang2018.critique.tables:three_candidates",
            criteria_rates="lifetest.papers.chiang2018.critique.tables:criteria_rates",
            stalled_fits="lifetest.papers.chiang2018.critique.tables:stalled_fits",
            interval_coverage="lifetest.papers.chiang2018.critique.tables:interval_coverage",
            stall_plot="lifetest.papers.chiang2018.critique.figures:stall_plot",
            coverage_plot="lifetest.papers.chiang2018.critique.figures:coverage_plot",
        ),
        settings=settings("chiang2018", "coverage"),


use rule _audit as chiang2018_audit with:
    input:
        EPOCH,
        published("chiang2018"),
        findings("chiang2018"),
    output:
        audit_files("results/audit/chiang2018"),
    log:
        "results/logs/chiang2018_audit.log",
    benchmark:
        "results/benchmarks/chiang2018_audit.tsv"
    localrule: True


# The tables and figures that set printed values beside ours, and the findings that quote them.
use rule _evidence as chiang2018_evidence with:
    input:
        EPOCH,
        rules.chiang2018_audit.output,
        rules.chiang2018_probes.output,
        resource("chiang2018", "findings.yaml"),
        rules.chiang2018_study.output,
        rules.chiang2018_checks.output,
        rules.chiang2018_example1.output,
        rules.chiang2018_example2.output,
        rules.chiang2018_table10.output,
        data("chiang2018", "airplane_components.csv", "ball_bearings.csv"),
    output:
        table("results/audit/chiang2018/other_readings"),
        table("results/audit/chiang2018/swapped_row"),
        table("results/audit/chiang2018/stray_cells"),
        table("results/audit/chiang2018/example_distances"),
        table("results/audit/chiang2018/listed_bracket"),
        table("results/audit/chiang2018/normal_scores"),
        table("results/audit/chiang2018/simulated_scores"),
        figure(
            "results/audit/chiang2018/selection_plot",
            "How often the true model is chosen. With the stalled search, the two distances are "
            "taken at the last failure alone. As stated, D has its square root.",
        ),
        result("results/audit/chiang2018/findings.json", "findings"),
    log:
        "results/logs/chiang2018_evidence.log",
    benchmark:
        "results/benchmarks/chiang2018_evidence.tsv"
    localrule: True
    params:
        functions=functions(
            "chiang2018",
            other_readings="lifetest.papers.chiang2018.critique.simulation_evidence:other_readings",
            swapped_row="lifetest.papers.chiang2018.critique.simulation_evidence:swapped_row",
            stray_cells="lifetest.papers.chiang2018.critique.simulation_evidence:stray_cells",
            example_distances="lifetest.papers.chiang2018.critique.example_evidence:example_distances",
            listed_bracket="lifetest.papers.chiang2018.critique.example_evidence:listed_bracket",
            normal_scores="lifetest.papers.chiang2018.critique.example_evidence:normal_scores",
            simulated_scores="lifetest.papers.chiang2018.critique.example_evidence:simulated_scores",
            selection_plot="lifetest.papers.chiang2018.critique.figures:selection_plot",
            findings="lifetest.papers.chiang2018.critique.placeholders:placeholders",
        ),
        settings=settings("chiang2018", "study", "examples", "probes", "coverage"),
        contents=contents("chiang2018"),


use rule _claims as chiang2018_claims_on_our_results with:
    input:
        EPOCH,
        rules.chiang2018_study.output,
        rules.chiang2018_checks.output,
        rules.chiang2018_example1.output,
        rules.chiang2018_example2.output,
    output:
        result("results/audit/chiang2018/claims_on_our_results.csv"),
    log:
        "results/logs/chiang2018_claims_on_our_results.log",
    benchmark:
        "results/benchmarks/chiang2018_claims_on_our_results.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.chiang2018.critique.claims:claims"),
        settings=settings("chiang2018", "examples"),


use rule _claims_in_print as chiang2018_claims with:
    input:
        EPOCH,
        rules.chiang2018_claims_on_our_results.output,
        rules.chiang2018_audit.output,
    output:
        result("results/audit/chiang2018/claims.csv", "claims"),
    log:
        "results/logs/chiang2018_claims.log",
    benchmark:
        "results/benchmarks/chiang2018_claims.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.chiang2018.critique.claims_in_print:claims_in_print"),
        settings=settings("chiang2018", "study"),


# Slow, and so made by the target `evidence` alone: `simulation` and `table` would add it to a run.
use rule _simulation_part as chiang2018_long_run_part with:
    output:
        temp("results/chiang2018/simulations/long_run.part{part}"),
    log:
        "results/logs/chiang2018_long_run.part{part}.log",
    benchmark:
        "results/benchmarks/chiang2018_long_run.part{part}.tsv"
    params:
        function=code("lifetest.papers.chiang2018.critique.long_run:long_run"),
        settings=settings("chiang2018", "long_run"),
        shards=shards("chiang2018", "long_run", size=5_000, jobs=4),


use rule _simulation as chiang2018_long_run with:
    input:
        EPOCH,
        parts(rules.chiang2018_long_run_part),
    output:
        expand("results/chiang2018/simulations/long_run.{end}", end=["tallies", "csv"]),
    log:
        "results/logs/chiang2018_long_run.log",
    benchmark:
        "results/benchmarks/chiang2018_long_run.tsv"
    localrule: True
    params:
        **rules.chiang2018_long_run_part.params,


use rule _table as chiang2018_long_run_claims with:
    input:
        EPOCH,
        rules.chiang2018_long_run.output,
    output:
        expand(
            "results/audit/chiang2018/long_run_claims.{end}",
            end=["csv", "layout.json", "md", "tex"],
        ),
    log:
        "results/logs/chiang2018_long_run_claims.log",
    benchmark:
        "results/benchmarks/chiang2018_long_run_claims.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.chiang2018.critique.long_run:long_run_claims"),
        settings=settings("chiang2018", "long_run"),


use rule _index as chiang2018_index with:
    input:
        EPOCH,
        results_of("chiang2018"),
        data("chiang2018"),
    output:
        result("results/chiang2018/index.json"),
    log:
        "results/logs/chiang2018_index.log",
    benchmark:
        "results/benchmarks/chiang2018_index.tsv"
    localrule: True
    params:
        settings=settings("chiang2018"),
        contents=contents("chiang2018"),


use rule _notebook as chiang2018_notebook with:
    input:
        EPOCH,
        notebook("chiang2018"),
        rules.chiang2018_index.output,
    output:
        result("results/chiang2018/notebook.ipynb"),
    log:
        "results/logs/chiang2018_notebook.log",
    benchmark:
        "results/benchmarks/chiang2018_notebook.tsv"
    params:
        settings=settings("chiang2018"),


rule chiang2018:
    input:
        results_of("chiang2018"),
