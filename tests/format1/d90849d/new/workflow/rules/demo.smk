# The Snakemake rules of demo. They inherit their command and resources from lifetest's own.


# Runs some shards of the simulation. Raise `jobs` to spread them over more cores or nodes.
use rule _simulation_part as demo_study_part with:
    output:
        temp("results/demo/simulations/study.part{part}"),
    log:
        "results/logs/demo_study.part{part}.log",
    benchmark:
        "results/benchmarks/demo_study.part{part}.tsv"
    params:
        function=code("workflow/scripts/demo.py:simulate"),
        settings=settings("demo", "study"),
        shards=shards("demo", "study", size=1000, jobs=2),


use rule _simulation as demo_study with:
    input:
        EPOCH,
        parts(rules.demo_study_part),
    output:
        simulation("results/demo/simulations/study"),
    log:
        "results/logs/demo_study.log",
    benchmark:
        "results/benchmarks/demo_study.tsv"
    localrule: True
    params:
        **rules.demo_study_part.params,


# Copy this rule for each further table.
use rule _table as demo_table01 with:
    input:
        EPOCH,
        rules.demo_study.output,
    output:
        table("results/demo/table01"),
    log:
        "results/logs/demo_table01.log",
    benchmark:
        "results/benchmarks/demo_table01.tsv"
    localrule: True
    params:
        function=code("workflow/scripts/demo.py:table01"),
        settings=settings("demo", "study"),


# Judges each file in resources/demo/published/ by the table of the same name above.
use rule _audit as demo_audit with:
    input:
        EPOCH,
        published("demo"),
        findings("demo"),
    output:
        audit_files("results/audit/demo"),
    log:
        "results/logs/demo_audit.log",
    benchmark:
        "results/benchmarks/demo_audit.tsv"
    localrule: True


if findings("demo"):

    # Puts resources/demo/findings.yaml, if you write one, into the report.
    use rule _findings as demo_findings with:
        input:
            EPOCH,
            findings("demo"),
        output:
            result("results/audit/demo/findings.json", "findings"),
        log:
            "results/logs/demo_findings.log",
        benchmark:
            "results/benchmarks/demo_findings.tsv"
        localrule: True
        params:
            contents=contents("demo"),


# Hands everything above to the report.
use rule _index as demo_index with:
    input:
        EPOCH,
        results_of("demo"),
        data("demo"),
    output:
        result("results/demo/index.json"),
    log:
        "results/logs/demo_index.log",
    benchmark:
        "results/benchmarks/demo_index.tsv"
    localrule: True
    params:
        settings=settings("demo"),
        contents=contents("demo"),


rule demo:
    input:
        results_of("demo"),
