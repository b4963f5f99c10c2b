# The critique of wu2011: our own checks, the audit, the findings, the claims and the notebook.


use rule _simulation_part as wu2011_coverage_part with:
    output:
        temp("results/wu2011/simulations/coverage.part{part}"),
    log:
        "results/logs/wu2011_coverage.part{part}.log",
    benchmark:
        "results/benchmarks/wu2011_coverage.part{part}.tsv"
    params:
        function=code("lifetest.papers.wu2011.critique.simulations:coverage"),
        settings=settings("wu2011", "coverage"),
        shards=shards("wu2011", "coverage", size=10_000, jobs=0.2),


use rule _simulation as wu2011_coverage with:
    input:
        EPOCH,
        parts(rules.wu2011_coverage_part),
    output:
        simulation("results/wu2011/simulations/coverage"),
    log:
        "results/logs/wu2011_coverage.log",
    benchmark:
        "results/benchmarks/wu2011_coverage.tsv"
    localrule: True
    params:
        **rules.wu2011_coverage_part.params,


use rule _simulation_part as wu2011_trimming_part with:
    input:
        EPOCH,
        data("wu2011", "planes_full_record.csv"),
    output:
        temp("results/wu2011/simulations/trimming.part{part}"),
    log:
        "results/logs/wu2011_trimming.part{part}.log",
    benchmark:
        "results/benchmarks/wu2011_trimming.part{part}.tsv"
    params:
        function=code("lifetest.papers.wu2011.critique.simulations:trimming"),
        settings=settings("wu2011", "trimming"),
        shards=shards("wu2011", "trimming", size=10_000, jobs=0.1),


use rule _simulation as wu2011_trimming with:
    input:
        EPOCH,
        parts(rules.wu2011_trimming_part),
    output:
        simulation("results/wu2011/simulations/trimming"),
    log:
        "results/logs/wu2011_trimming.log",
    benchmark:
        "results/benchmarks/wu2011_trimming.tsv"
    localrule: True
    params:
        **rules.wu2011_trimming_part.params,


# Our own checks, which read no printed value.
use rule _evidence as wu2011_checks with:
    input:
        EPOCH,
        rules.wu2011_critical_values.output,
        rules.wu2011_coverage.output,
        rules.wu2011_trimming.output,
        data("wu2011", "table09_planes.csv", "planes_full_record.csv"),
    output:
        table("results/wu2011/equal_scales"),
        table("results/wu2011/time_order"),
        figure(
            "results/wu2011/coverage_plot",
            "Joint coverage and correct selection as the locations move apart.",
        ),
        figure(
            "results/wu2011/trimming_plot",
            "Joint coverage when records as long as the planes' are cut to their smallest values.",
        ),
        figure(
            "results/wu2011/length_plot",
            "How much longer each estimator's interval is than the shortest, for each design.",
        ),
    log:
        "results/logs/wu2011_checks.log",
    benchmark:
        "results/benchmarks/wu2011_checks.tsv"
    localrule: True
    params:
        functions=functions(
            "wu2011",
            equal_scales="lifetest.papers.wu2011.critique.planes:equal_scales",
            time_order="lifetest.papers.wu2011.critique.planes:smallest_and_earliest",
            coverage_plot="lifetest.papers.wu2011.critique.figures:coverage_plot",
            trimming_plot="lifetest.papers.wu2011.critique.figures:trimming_plot",
            length_plot="lifetest.papers.wu2011.critique.figures:length_plot",
        ),
        settings=settings("wu2011", "critical_values", "examples", "coverage", "trimming"),


# What each printed critical value really gives. The audit grades those cells by it.
use rule _table as wu2011_true_levels with:
    input:
        EPOCH,
        published("wu2011"),
    output:
        table("results/audit/wu2011/true_levels"),
    log:
        "results/logs/wu2011_true_levels.log",
    benchmark:
        "results/benchmarks/wu2011_true_levels.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.wu2011.critique.true_levels:true_levels"),


use rule _audit as wu2011_audit with:
    input:
        EPOCH,
        published("wu2011"),
        rules.wu2011_true_levels.output,
        findings("wu2011"),
    output:
        audit_files("results/audit/wu2011"),
    log:
        "results/logs/wu2011_audit.log",
    benchmark:
        "results/benchmarks/wu2011_audit.tsv"
    localrule: True


# The tables and figures that set printed values beside ours, and the findings that quote them.
use rule _evidence as wu2011_evidence with:
    input:
        EPOCH,
        rules.wu2011_audit.output,
        resource("wu2011", "findings.yaml"),
        rules.wu2011_critical_values.output,
        rules.wu2011_checks.output,
        rules.wu2011_table12.output,
        rules.wu2011_trimming.output,
        data("wu2011", "table05_simulated.csv", "table09_planes.csv", "planes_full_record.csv"),
    output:
        table("results/audit/wu2011/printed_d"),
        table("results/audit/wu2011/misplaced_cells"),
        table("results/audit/wu2011/misplaced_rows"),
        table("results/audit/wu2011/shortest_marks"),
        table("results/audit/wu2011/recovered_seed"),
        table("results/audit/wu2011/one_weight_estimates"),
        table("results/audit/wu2011/amle_readings"),
        table("results/audit/wu2011/swapped_digits"),
        table("results/audit/wu2011/lost_cells"),
        result("results/audit/wu2011/findings.json", "findings"),
    log:
        "results/logs/wu2011_evidence.log",
    benchmark:
        "results/benchmarks/wu2011_evidence.tsv"
    localrule: True
    params:
        functions=functions(
            "wu2011",
            printed_d="lifetest.papers.wu2011.critique.misplaced_values:printed_d",
            misplaced_cells="lifetest.papers.wu2011.critique.misplaced_values:misplaced_cells",
            misplaced_rows="lifetest.papers.wu2011.critique.misplaced_values:misplaced_rows",
            shortest_marks="lifetest.papers.wu2011.critique.tables:shortest_marks",
            recovered_seed="lifetest.papers.wu2011.critique.seed_search:recovered_seed",
            one_weight_estimates="lifetest.papers.wu2011.critique.tables:one_weight_estimates",
            amle_readings="lifetest.papers.wu2011.critique.tables:amle_denominators",
            swapped_digits="lifetest.papers.wu2011.critique.tables:swapped_digits",
            lost_cells="lifetest.papers.wu2011.critique.tables:lost_cells",
            findings="lifetest.papers.wu2011.critique.placeholders:placeholders",
        ),
        settings=settings("wu2011", "examples", "recovered", "critical_values", "trimming"),
        contents=contents("wu2011"),


use rule _claims as wu2011_claims_on_our_results with:
    input:
        EPOCH,
        rules.wu2011_coverage.output,
        rules.wu2011_critical_values.output,
        rules.wu2011_checks.output,
        rules.wu2011_table07.output,
        rules.wu2011_table08.output,
        rules.wu2011_table11.output,
        rules.wu2011_table12.output,
    output:
        result("results/audit/wu2011/claims_on_our_results.csv"),
    log:
        "results/logs/wu2011_claims_on_our_results.log",
    benchmark:
        "results/benchmarks/wu2011_claims_on_our_results.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.wu2011.critique.claims:claims"),
        settings=settings("wu2011", "coverage", "critical_values"),


use rule _claims_in_print as wu2011_claims with:
    input:
        EPOCH,
        rules.wu2011_claims_on_our_results.output,
        rules.wu2011_audit.output,
    output:
        result("results/audit/wu2011/claims.csv", "claims"),
    log:
        "results/logs/wu2011_claims.log",
    benchmark:
        "results/benchmarks/wu2011_claims.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.wu2011.critique.claims_in_print:claims_in_print"),


use rule _index as wu2011_index with:
    input:
        EPOCH,
        results_of("wu2011"),
        data("wu2011"),
    output:
        result("results/wu2011/index.json"),
    log:
        "results/logs/wu2011_index.log",
    benchmark:
        "results/benchmarks/wu2011_index.tsv"
    localrule: True
    params:
        settings=settings("wu2011"),
        contents=contents("wu2011"),


use rule _notebook as wu2011_notebook with:
    input:
        EPOCH,
        notebook("wu2011"),
        rules.wu2011_index.output,
    output:
        result("results/wu2011/notebook.ipynb"),
    log:
        "results/logs/wu2011_notebook.log",
    benchmark:
        "results/benchmarks/wu2011_notebook.tsv"
    params:
        settings=settings("wu2011"),


rule wu2011:
    input:
        results_of("wu2011"),
