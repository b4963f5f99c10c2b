# The critique of bicer2021: our own checks, the audit, the findings, the claims and the notebook.


use rule _simulation_part as bicer2021_goodness_part with:
    input:
        EPOCH,
        data("bicer2021", "air_conditioning.csv"),
    output:
        temp("results/bicer2021/simulations/goodness.part{part}"),
    log:
        "results/logs/bicer2021_goodness.part{part}.log",
    benchmark:
        "results/benchmarks/bicer2021_goodness.part{part}.tsv"
    params:
        function=code("lifetest.papers.bicer2021.critique.simulations:goodness"),
        settings=settings("bicer2021", "goodness"),
        shards=shards("bicer2021", "goodness", size=1_000, jobs=0.5),


use rule _simulation as bicer2021_goodness with:
    input:
        EPOCH,
        parts(rules.bicer2021_goodness_part),
    output:
        simulation("results/bicer2021/simulations/goodness"),
    log:
        "results/logs/bicer2021_goodness.log",
    benchmark:
        "results/benchmarks/bicer2021_goodness.tsv"
    localrule: True
    params:
        **rules.bicer2021_goodness_part.params,


use rule _simulation_part as bicer2021_coverage_part with:
    output:
        temp("results/bicer2021/simulations/coverage.part{part}"),
    log:
        "results/logs/bicer2021_coverage.part{part}.log",
    benchmark:
        "results/benchmarks/bicer2021_coverage.part{part}.tsv"
    params:
        function=code("lifetest.papers.bicer2021.critique.simulations:coverage"),
        settings=settings("bicer2021", "coverage"),
        shards=shards("bicer2021", "coverage", size=1_000, jobs=0.5),


use rule _simulation as bicer2021_coverage with:
    input:
        EPOCH,
        parts(rules.bicer2021_coverage_part),
    output:
        simulation("results/bicer2021/simulations/coverage"),
    log:
        "results/logs/bicer2021_coverage.log",
    benchmark:
        "results/benchmarks/bicer2021_coverage.tsv"
    localrule: True
    params:
        **rules.bicer2021_coverage_part.params,


# Our own checks, which use no printed value.
use rule _evidence as bicer2021_checks with:
    input:
        EPOCH,
        rules.bicer2021_goodness.output,
        rules.bicer2021_coverage.output,
        rules.bicer2021_estimators.output,
        data("bicer2021", "air_conditioning.csv"),
    output:
        table("results/bicer2021/rivals"),
        table("results/bicer2021/bootstrap_test"),
        table("results/bicer2021/interval_coverage"),
        table("results/bicer2021/on_bounds"),
        figure(
            "results/bicer2021/fits_plot",
            "Fits to the example at the heaviest censoring. The dashed one agrees with Table 8.",
        ),
    log:
        "results/logs/bicer2021_checks.log",
    benchmark:
        "results/benchmarks/bicer2021_checks.tsv"
    localrule: True
    params:
        functions=functions(
            "bicer2021",
            rivals="lifetest.papers.bicer2021.critique.tables:rivals",
            bootstrap_test="lifetest.papers.bicer2021.critique.tables:bootstrap_test",
            interval_coverage="lifetest.papers.bicer2021.critique.tables:interval_coverage",
            on_bounds="lifetest.papers.bicer2021.critique.tables:on_bounds",
            fits_plot="lifetest.papers.bicer2021.critique.figures:fits_plot",
        ),
        settings=settings("bicer2021", "example", "goodness", "coverage", "estimators"),


use rule _audit as bicer2021_audit with:
    input:
        EPOCH,
        published("bicer2021"),
        findings("bicer2021"),
    output:
        audit_files("results/audit/bicer2021"),
    log:
        "results/logs/bicer2021_audit.log",
    benchmark:
        "results/benchmarks/bicer2021_audit.tsv"
    localrule: True


# The tables and figures that set printed values beside ours, and the findings that quote them.
use rule _evidence as bicer2021_evidence with:
    input:
        EPOCH,
        rules.bicer2021_audit.output,
        rules.bicer2021_estimators.output,
        resource("bicer2021", "findings.yaml"),
        rules.bicer2021_checks.output,
        data("bicer2021", "air_conditioning.csv"),
    output:
        table("results/audit/bicer2021/replication_count"),
        table("results/audit/bicer2021/pooled_ratios"),
        table("results/audit/bicer2021/paired_differences"),
        table("results/audit/bicer2021/smaller_biases"),
        table("results/audit/bicer2021/at_printed"),
        table("results/audit/bicer2021/weibull_scales"),
        table("results/audit/bicer2021/exponential_fits"),
        figure(
            "results/audit/bicer2021/replication_plot",
            "The scatter of the printed cells, over what each number of replications would give.",
        ),
        figure(
            "results/audit/bicer2021/ratio_plot",
            "Printed over recomputed, averaged over groups of cells, with two standard errors.",
        ),
        figure(
            "results/audit/bicer2021/paired_plot",
            "Printed differences in bias between methods, against the stated and inferred ones.",
        ),
        result("results/audit/bicer2021/findings.json", "findings"),
    log:
        "results/logs/bicer2021_evidence.log",
    benchmark:
        "results/benchmarks/bicer2021_evidence.tsv"
    localrule: True
    params:
        functions=functions(
            "bicer2021",
            replication_count="lifetest.papers.bicer2021.critique.simulation_evidence:replication_count",
            pooled_ratios="lifetest.papers.bicer2021.critique.simulation_evidence:pooled_ratios",
            paired_differences="lifetest.papers.bicer2021.critique.simulation_evidence:paired_differences",
            smaller_biases="lifetest.papers.bicer2021.critique.simulation_evidence:smaller_biases",
            at_printed="lifetest.papers.bicer2021.critique.example_evidence:at_printed",
            weibull_scales="lifetest.papers.bicer2021.critique.example_evidence:weibull_scales",
            exponential_fits="lifetest.papers.bicer2021.critique.example_evidence:exponential_fits",
            replication_plot="lifetest.papers.bicer2021.critique.figures:replication_plot",
            ratio_plot="lifetest.papers.bicer2021.critique.figures:ratio_plot",
            paired_plot="lifetest.papers.bicer2021.critique.figures:paired_plot",
            findings="lifetest.papers.bicer2021.critique.placeholders:placeholders",
        ),
        settings=settings("bicer2021", "estimators", "tables", "paper_replications"),
        contents=contents("bicer2021"),


use rule _claims as bicer2021_claims_on_our_results with:
    input:
        EPOCH,
        rules.bicer2021_estimators.output,
        rules.bicer2021_checks.output,
        rules.bicer2021_table07.output,
        data("bicer2021", "air_conditioning.csv"),
    output:
        result("results/audit/bicer2021/claims_on_our_results.csv"),
    log:
        "results/logs/bicer2021_claims_on_our_results.log",
    benchmark:
        "results/benchmarks/bicer2021_claims_on_our_results.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.bicer2021.critique.claims:claims"),
        settings=settings("bicer2021", "estimators", "goodness"),


use rule _claims_in_print as bicer2021_claims with:
    input:
        EPOCH,
        rules.bicer2021_claims_on_our_results.output,
        rules.bicer2021_audit.output,
    output:
        result("results/audit/bicer2021/claims.csv", "claims"),
    log:
        "results/logs/bicer2021_claims.log",
    benchmark:
        "results/benchmarks/bicer2021_claims.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.bicer2021.critique.claims_in_print:claims_in_print"),
        settings=settings("bicer2021", "tables", "example", "goodness"),


# Slow, so only the target `evidence` makes the next three. `simulation()` and `table()` would add
# their outputs to the report.
use rule _simulation_part as bicer2021_long_run_part with:
    output:
        temp("results/bicer2021/simulations/long_run.part{part}"),
    log:
        "results/logs/bicer2021_long_run.part{part}.log",
    benchmark:
        "results/benchmarks/bicer2021_long_run.part{part}.tsv"
    params:
        function=code("lifetest.papers.bicer2021.critique.long_run:long_run"),
        settings=settings("bicer2021", "long_run"),
        shards=shards("bicer2021", "long_run", size=500, jobs=4),


use rule _simulation as bicer2021_long_run with:
    input:
        EPOCH,
        parts(rules.bicer2021_long_run_part),
    output:
        expand("results/bicer2021/simulations/long_run.{end}", end=["tallies", "csv"]),
    log:
        "results/logs/bicer2021_long_run.log",
    benchmark:
        "results/benchmarks/bicer2021_long_run.tsv"
    localrule: True
    params:
        **rules.bicer2021_long_run_part.params,


use rule _table as bicer2021_long_run_claims with:
    input:
        EPOCH,
        rules.bicer2021_long_run.output,
    output:
        expand(
            "results/audit/bicer2021/long_run_claims.{end}",
            end=["csv", "layout.json", "md", "tex"],
        ),
    log:
        "results/logs/bicer2021_long_run_claims.log",
    benchmark:
        "results/benchmarks/bicer2021_long_run_claims.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.bicer2021.critique.long_run:long_run_claims"),
        settings=settings("bicer2021", "long_run"),


use rule _index as bicer2021_index with:
    input:
        EPOCH,
        results_of("bicer2021"),
        data("bicer2021"),
    output:
        result("results/bicer2021/index.json"),
    log:
        "results/logs/bicer2021_index.log",
    benchmark:
        "results/benchmarks/bicer2021_index.tsv"
    localrule: True
    params:
        settings=settings("bicer2021"),
        contents=contents("bicer2021"),


use rule _notebook as bicer2021_notebook with:
    input:
        EPOCH,
        notebook("bicer2021"),
        rules.bicer2021_index.output,
    output:
        result("results/bicer2021/notebook.ipynb"),
    log:
        "results/logs/bicer2021_notebook.log",
    benchmark:
        "results/benchmarks/bicer2021_notebook.tsv"
    params:
        settings=settings("bicer2021"),


rule bicer2021:
    input:
        results_of("bicer2021"),
