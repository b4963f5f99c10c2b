# The critique of lu2009: our own checks, the audit, the findings, the claims and the notebook.


use rule _simulation_part as lu2009_coverage_part with:
    output:
        temp("results/lu2009/simulations/coverage.part{part}"),
    log:
        "results/logs/lu2009_coverage.part{part}.log",
    benchmark:
        "results/benchmarks/lu2009_coverage.part{part}.tsv"
    params:
        function=code("lifetest.papers.lu2009.critique.simulations:coverage"),
        settings=settings("lu2009", "coverage"),
        shards=shards("lu2009", "coverage", size=25_000),


use rule _simulation as lu2009_coverage with:
    input:
        EPOCH,
        parts(rules.lu2009_coverage_part),
    output:
        simulation("results/lu2009/simulations/coverage"),
    log:
        "results/logs/lu2009_coverage.log",
    benchmark:
        "results/benchmarks/lu2009_coverage.tsv"
    localrule: True
    params:
        **rules.lu2009_coverage_part.params,


use rule _simulation_part as lu2009_curves_part with:
    output:
        temp("results/lu2009/simulations/curves.part{part}"),
    log:
        "results/logs/lu2009_curves.part{part}.log",
    benchmark:
        "results/benchmarks/lu2009_curves.part{part}.tsv"
    params:
        function=code("lifetest.papers.lu2009.critique.simulations:curves"),
        settings=settings("lu2009", "curves"),
        shards=shards("lu2009", "curves", size=10_000, jobs=0.2),


use rule _simulation as lu2009_curves with:
    input:
        EPOCH,
        parts(rules.lu2009_curves_part),
    output:
        simulation("results/lu2009/simulations/curves"),
    log:
        "results/logs/lu2009_curves.log",
    benchmark:
        "results/benchmarks/lu2009_curves.tsv"
    localrule: True
    params:
        **rules.lu2009_curves_part.params,


use rule _simulation_part as lu2009_example_limits_part with:
    input:
        EPOCH,
        data("lu2009", "example1.csv", "example2.csv"),
    output:
        temp("results/lu2009/simulations/example_limits.part{part}"),
    log:
        "results/logs/lu2009_example_limits.part{part}.log",
    benchmark:
        "results/benchmarks/lu2009_example_limits.part{part}.tsv"
    params:
        function=code("lifetest.papers.lu2009.critique.simulations:example_limits"),
        settings=settings("lu2009", "example_limits", "examples", "percentiles"),
        shards=shards("lu2009", "example_limits", size=25_000, jobs=0.2),


use rule _simulation as lu2009_example_limits with:
    input:
        EPOCH,
        parts(rules.lu2009_example_limits_part),
    output:
        simulation("results/lu2009/simulations/example_limits"),
    log:
        "results/logs/lu2009_example_limits.log",
    benchmark:
        "results/benchmarks/lu2009_example_limits.tsv"
    localrule: True
    params:
        **rules.lu2009_example_limits_part.params,


# Our own checks, which read no printed value.
use rule _evidence as lu2009_checks with:
    input:
        EPOCH,
        rules.lu2009_coverage.output,
    output:
        table("results/lu2009/interval_coverage"),
        figure(
            "results/lu2009/coverage_plot",
            "How often each 95% interval covers, with a point for each design and true μ and σ. "
            "Those above the dotted line miss their level in some cases.",
        ),
    log:
        "results/logs/lu2009_checks.log",
    benchmark:
        "results/benchmarks/lu2009_checks.tsv"
    localrule: True
    params:
        functions=functions(
            "lu2009",
            interval_coverage="lifetest.papers.lu2009.critique.tables:interval_coverage",
            coverage_plot="lifetest.papers.lu2009.critique.figures:coverage_plot",
        ),
        settings=settings("lu2009", "coverage"),


# What each printed percentile really gives, by which the audit grades it.
use rule _table as lu2009_true_levels with:
    input:
        EPOCH,
        published("lu2009"),
        data("lu2009", "example1.csv", "example2.csv"),
    output:
        table("results/audit/lu2009/true_levels"),
    log:
        "results/logs/lu2009_true_levels.log",
    benchmark:
        "results/benchmarks/lu2009_true_levels.tsv"
    resources:
        runtime=minutes(5 + this_run.scale / 4),
    params:
        function=code("lifetest.papers.lu2009.critique.true_levels:true_levels"),
        settings=settings("lu2009", "true_levels"),
        arguments={"seed": this_run.seed, "scale": this_run.scale},


use rule _audit as lu2009_audit with:
    input:
        EPOCH,
        published("lu2009"),
        rules.lu2009_true_levels.output,
        findings("lu2009"),
    output:
        audit_files("results/audit/lu2009"),
    log:
        "results/logs/lu2009_audit.log",
    benchmark:
        "results/benchmarks/lu2009_audit.tsv"
    localrule: True


use rule _calculation as lu2009_replay with:
    input:
        EPOCH,
        resource("lu2009", "evidence/replay_seeds.csv"),
    output:
        result("results/audit/lu2009/calculations/replay.npz", "calculation"),
    log:
        "results/logs/lu2009_replay.log",
    benchmark:
        "results/benchmarks/lu2009_replay.tsv"
    params:
        function=code("lifetest.papers.lu2009.critique.replay:replay"),


use rule _table as lu2009_table04_other_design with:
    input:
        EPOCH,
        rules.lu2009_audit.output,
    output:
        table("results/audit/lu2009/table04_other_design"),
    log:
        "results/logs/lu2009_table04_other_design.log",
    benchmark:
        "results/benchmarks/lu2009_table04_other_design.tsv"
    params:
        function=code("lifetest.papers.lu2009.critique.table04_diagnosis:table04_other_design"),
        settings=settings("lu2009", "table04_other_design"),
        arguments={"seed": this_run.seed, "scale": this_run.scale},


# The tables and figures that set printed values beside ours, and the findings that quote them.
use rule _evidence as lu2009_evidence with:
    input:
        EPOCH,
        rules.lu2009_audit.output,
        rules.lu2009_replay.output,
        rules.lu2009_table04_other_design.output,
        rules.lu2009_example_limits.output,
        rules.lu2009_table04.output,
        resource("lu2009", "findings.yaml"),
        rules.lu2009_curves.output,
        rules.lu2009_checks.output,
        data("lu2009", "example1.csv", "example2.csv"),
    output:
        table("results/audit/lu2009/replay_agreement"),
        table("results/audit/lu2009/rounded_inputs"),
        figure(
            "results/audit/lu2009/weights_plot",
            "How far each percentile of Tables A2 and A4 lies from ours, under two weightings.",
        ),
        figure(
            "results/audit/lu2009/gap_plot",
            "How far each percentile of Table A5 with a gap lies from ours, for two forms of Wa.",
        ),
        table("results/audit/lu2009/relabelled_rows"),
        table("results/audit/lu2009/lost_digit"),
        table("results/audit/lu2009/sigma_means"),
        table("results/audit/lu2009/other_estimators"),
        table("results/audit/lu2009/table04_percentiles"),
        table("results/audit/lu2009/conditional_readings"),
        table("results/audit/lu2009/length_gaps"),
        table("results/audit/lu2009/pseudo_code"),
        table("results/audit/lu2009/table02_slips"),
        table("results/audit/lu2009/general_forms"),
        result("results/audit/lu2009/findings.json", "findings"),
    log:
        "results/logs/lu2009_evidence.log",
    benchmark:
        "results/benchmarks/lu2009_evidence.tsv"
    localrule: True
    params:
        functions=functions(
            "lu2009",
            replay_agreement="lifetest.papers.lu2009.critique.tables:replay_agreement",
            rounded_inputs="lifetest.papers.lu2009.critique.example_tables:rounded_inputs",
            weights_plot="lifetest.papers.lu2009.critique.figures:weights_plot",
            gap_plot="lifetest.papers.lu2009.critique.figures:gap_plot",
            relabelled_rows="lifetest.papers.lu2009.critique.tables:relabelled_rows",
            lost_digit="lifetest.papers.lu2009.critique.tables:lost_digit",
            sigma_means="lifetest.papers.lu2009.critique.tables:sigma_means",
            other_estimators="lifetest.papers.lu2009.critique.tables:other_estimators",
            table04_percentiles="lifetest.papers.lu2009.critique.example_tables:table04_percentiles",
            conditional_readings="lifetest.papers.lu2009.critique.example_tables:conditional_limits",
            length_gaps="lifetest.papers.lu2009.critique.tables:length_differences",
            pseudo_code="lifetest.papers.lu2009.critique.example_tables:pseudo_code",
            table02_slips="lifetest.papers.lu2009.critique.tables:table02_misprints",
            general_forms="lifetest.papers.lu2009.critique.general_forms:general_forms",
            findings="lifetest.papers.lu2009.critique.placeholders:placeholders",
        ),
        settings=settings("lu2009", "paper_percentiles"),
        contents=contents("lu2009"),


use rule _claims as lu2009_claims_on_our_results with:
    input:
        EPOCH,
        rules.lu2009_intervals.output,
        rules.lu2009_example_limits.output,
        rules.lu2009_table02.output,
        rules.lu2009_table03.output,
        rules.lu2009_table04.output,
        rules.lu2009_checks.output,
    output:
        result("results/audit/lu2009/claims_on_our_results.csv"),
    log:
        "results/logs/lu2009_claims_on_our_results.log",
    benchmark:
        "results/benchmarks/lu2009_claims_on_our_results.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.lu2009.critique.claims:claims"),
        settings=settings("lu2009", "intervals", "coverage"),


use rule _claims_in_print as lu2009_claims with:
    input:
        EPOCH,
        rules.lu2009_claims_on_our_results.output,
        rules.lu2009_audit.output,
    output:
        result("results/audit/lu2009/claims.csv", "claims"),
    log:
        "results/logs/lu2009_claims.log",
    benchmark:
        "results/benchmarks/lu2009_claims.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.lu2009.critique.claims_in_print:claims_in_print"),
        settings=settings("lu2009", "intervals"),


use rule _index as lu2009_index with:
    input:
        EPOCH,
        results_of("lu2009"),
        data("lu2009"),
    output:
        result("results/lu2009/index.json"),
    log:
        "results/logs/lu2009_index.log",
    benchmark:
        "results/benchmarks/lu2009_index.tsv"
    localrule: True
    params:
        settings=settings("lu2009"),
        contents=contents("lu2009"),


use rule _notebook as lu2009_notebook with:
    input:
        EPOCH,
        notebook("lu2009"),
        rules.lu2009_index.output,
    output:
        result("results/lu2009/notebook.ipynb"),
    log:
        "results/logs/lu2009_notebook.log",
    benchmark:
        "results/benchmarks/lu2009_notebook.tsv"
    params:
        settings=settings("lu2009"),


rule lu2009:
    input:
        results_of("lu2009"),


# Slow, so only the target `evidence` makes it. `table()` would add the output to the report.
use rule _table as lu2009_seed_search with:
    input:
        EPOCH,
        rules.lu2009_audit.output,
        resource("lu2009", "evidence/replay_seeds.csv"),
    output:
        expand("results/audit/lu2009/seed_search.{end}", end=["csv", "layout.json", "md", "tex"]),
    log:
        "results/logs/lu2009_seed_search.log",
    benchmark:
        "results/benchmarks/lu2009_seed_search.tsv"
    resources:
        mem_mb=megabytes(1600),
        runtime=minutes(20),
    params:
        function=code("lifetest.papers.lu2009.critique.seed_search:seed_search"),
