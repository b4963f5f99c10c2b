# The critique of hashem2023: our own checks, the audit, the findings, the claims and the notebook.


use rule _simulation_part as hashem2023_other_truths_part with:
    output:
        temp("results/hashem2023/simulations/other_truths.part{part}"),
    log:
        "results/logs/hashem2023_other_truths.part{part}.log",
    benchmark:
        "results/benchmarks/hashem2023_other_truths.part{part}.tsv"
    params:
        function=code("lifetest.papers.hashem2023.critique.simulations:other_truths"),
        settings=settings("hashem2023", "other_truths", "model"),
        shards=shards("hashem2023", "other_truths", size=500),


use rule _simulation as hashem2023_other_truths with:
    input:
        EPOCH,
        parts(rules.hashem2023_other_truths_part),
    output:
        simulation("results/hashem2023/simulations/other_truths"),
    log:
        "results/logs/hashem2023_other_truths.log",
    benchmark:
        "results/benchmarks/hashem2023_other_truths.tsv"
    localrule: True
    params:
        **rules.hashem2023_other_truths_part.params,


use rule _simulation_part as hashem2023_ordinary_samples_part with:
    output:
        temp("results/hashem2023/simulations/ordinary_samples.part{part}"),
    log:
        "results/logs/hashem2023_ordinary_samples.part{part}.log",
    benchmark:
        "results/benchmarks/hashem2023_ordinary_samples.part{part}.tsv"
    params:
        function=code("lifetest.papers.hashem2023.critique.simulations:ordinary_samples"),
        settings=settings("hashem2023", "ordinary_samples", "model"),
        shards=shards("hashem2023", "ordinary_samples", size=2_000, jobs=0.2),


use rule _simulation as hashem2023_ordinary_samples with:
    input:
        EPOCH,
        parts(rules.hashem2023_ordinary_samples_part),
    output:
        simulation("results/hashem2023/simulations/ordinary_samples"),
    log:
        "results/logs/hashem2023_ordinary_samples.log",
    benchmark:
        "results/benchmarks/hashem2023_ordinary_samples.tsv"
    localrule: True
    params:
        **rules.hashem2023_ordinary_samples_part.params,


# Our own checks, which use no printed value.
use rule _evidence as hashem2023_checks with:
    input:
        EPOCH,
        rules.hashem2023_study.output,
        rules.hashem2023_other_truths.output,
        data("hashem2023", "table01_simulated_srs.csv", "table03_capacitor_srs.csv"),
    output:
        table("results/hashem2023/interval_coverage"),
        table("results/hashem2023/linex_divergence"),
        figure(
            "results/hashem2023/coverage_plot",
            "How often three kinds of interval hold the failure. Each point is one row of the "
            "simulation: m failures seen, group p, and the s-th later failure. The panels differ "
            "in the true parameters and the number of cycles.",
        ),
    log:
        "results/logs/hashem2023_checks.log",
    benchmark:
        "results/benchmarks/hashem2023_checks.tsv"
    localrule: True
    params:
        functions=functions(
            "hashem2023",
            interval_coverage="lifetest.papers.hashem2023.critique.tables:interval_coverage",
            linex_divergence="lifetest.papers.hashem2023.critique.tables:linex_divergence",
            coverage_plot="lifetest.papers.hashem2023.critique.figures:coverage_plot",
        ),
        settings=settings("hashem2023", "model", "examples", "cutoffs"),


use rule _audit as hashem2023_audit with:
    input:
        EPOCH,
        published("hashem2023"),
        findings("hashem2023"),
    output:
        audit_files("results/audit/hashem2023"),
    log:
        "results/logs/hashem2023_audit.log",
    benchmark:
        "results/benchmarks/hashem2023_audit.tsv"
    localrule: True


# The tables and figures that set printed values beside ours, and the findings that quote them.
use rule _evidence as hashem2023_evidence with:
    input:
        EPOCH,
        rules.hashem2023_audit.output,
        rules.hashem2023_example1.output,
        resource("hashem2023", "findings.yaml"),
        rules.hashem2023_bootstrap.output,
        rules.hashem2023_checks.output,
        rules.hashem2023_study.output,
        data("hashem2023", "table03_capacitor_srs.csv"),
    output:
        table("results/audit/hashem2023/cutoffs_tried"),
        table("results/audit/hashem2023/estimates_tried"),
        table("results/audit/hashem2023/inversion"),
        table("results/audit/hashem2023/tied_parameters"),
        table("results/audit/hashem2023/lost_mass"),
        table("results/audit/hashem2023/laws_compared"),
        table("results/audit/hashem2023/errors_compared"),
        table("results/audit/hashem2023/headings_compared"),
        table("results/audit/hashem2023/tests_compared"),
        table("results/audit/hashem2023/limits_compared"),
        result("results/audit/hashem2023/findings.json", "findings"),
    log:
        "results/logs/hashem2023_evidence.log",
    benchmark:
        "results/benchmarks/hashem2023_evidence.tsv"
    localrule: True
    params:
        functions=functions(
            "hashem2023",
            cutoffs_tried="lifetest.papers.hashem2023.critique.table04:cutoffs_tried",
            estimates_tried="lifetest.papers.hashem2023.critique.table04:estimates_tried",
            inversion="lifetest.papers.hashem2023.critique.table04:inversion",
            tied_parameters="lifetest.papers.hashem2023.critique.table04:tied_parameters",
            lost_mass="lifetest.papers.hashem2023.critique.lost_mass:lost_mass",
            laws_compared="lifetest.papers.hashem2023.critique.tables:distributions_compared",
            errors_compared="lifetest.papers.hashem2023.critique.tables:errors_compared",
            headings_compared="lifetest.papers.hashem2023.critique.tables:headings_compared",
            tests_compared="lifetest.papers.hashem2023.critique.tables:tests_compared",
            limits_compared="lifetest.papers.hashem2023.critique.tables:limits_compared",
            findings="lifetest.papers.hashem2023.critique.placeholders:placeholders",
        ),
        settings=settings("hashem2023", "examples", "cutoffs", "model", "study"),
        contents=contents("hashem2023"),


use rule _claims as hashem2023_claims_on_our_results with:
    input:
        EPOCH,
        rules.hashem2023_study.output,
        rules.hashem2023_ordinary_samples.output,
        rules.hashem2023_example1.output,
    output:
        result("results/audit/hashem2023/claims_on_our_results.csv"),
    log:
        "results/logs/hashem2023_claims_on_our_results.log",
    benchmark:
        "results/benchmarks/hashem2023_claims_on_our_results.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.hashem2023.critique.claims:claims"),
        settings=settings("hashem2023", "model"),


use rule _claims_in_print as hashem2023_claims with:
    input:
        EPOCH,
        rules.hashem2023_claims_on_our_results.output,
        rules.hashem2023_audit.output,
    output:
        result("results/audit/hashem2023/claims.csv", "claims"),
    log:
        "results/logs/hashem2023_claims.log",
    benchmark:
        "results/benchmarks/hashem2023_claims.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.hashem2023.critique.claims_in_print:claims_in_print"),


use rule _index as hashem2023_index with:
    input:
        EPOCH,
        results_of("hashem2023"),
        data("hashem2023"),
    output:
        result("results/hashem2023/index.json"),
    log:
        "results/logs/hashem2023_index.log",
    benchmark:
        "results/benchmarks/hashem2023_index.tsv"
    localrule: True
    params:
        settings=settings("hashem2023"),
        contents=contents("hashem2023"),


use rule _notebook as hashem2023_notebook with:
    input:
        EPOCH,
        notebook("hashem2023"),
        rules.hashem2023_index.output,
    output:
        result("results/hashem2023/notebook.ipynb"),
    log:
        "results/logs/hashem2023_notebook.log",
    benchmark:
        "results/benchmarks/hashem2023_notebook.tsv"
    params:
        settings=settings("hashem2023"),


rule hashem2023:
    input:
        results_of("hashem2023"),
