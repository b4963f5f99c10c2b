# The Snakemake rules of KEY. They inherit their command and resources from lifetest's own.


# Runs some shards of the simulation. Raise `jobs` to spread them over more cores or nodes.
use rule _simulation_part as KEY_study_part with:
    output:
        temp("results/KEY/simulations/study.part{part}"),
    log:
        "results/logs/KEY_study.part{part}.log",
    benchmark:
        "results/benchmarks/KEY_study.part{part}.tsv"
    params:
        function=code("workflow/scripts/KEY.py:simulate"),
        settings=settings("KEY", "study"),
        shards=shards("KEY", "study", size=1000, jobs=2),


use rule _simulation as KEY_study with:
    input:
        EPOCH,
        parts(rules.KEY_study_part),
    output:
        simulation("results/KEY/simulations/study"),
    log:
        "results/logs/KEY_study.log",
    benchmark:
        "results/benchmarks/KEY_study.tsv"
    localrule: True
    params:
        **rules.KEY_study_part.params,


# Copy this rule for each further table.
use rule _table as KEY_table01 with:
    input:
        EPOCH,
        rules.KEY_study.output,
    output:
        table("results/KEY/table01"),
    log:
        "results/logs/KEY_table01.log",
    benchmark:
        "results/benchmarks/KEY_table01.tsv"
    localrule: True
    params:
        function=code("workflow/scripts/KEY.py:table01"),
        settings=settings("KEY", "study"),


# Judges each file in resources/KEY/published/ by the table of the same name.
use rule _audit as KEY_audit with:
    input:
        EPOCH,
        published("KEY"),
        findings("KEY"),
    output:
        audit_files("results/audit/KEY"),
    log:
        "results/logs/KEY_audit.log",
    benchmark:
        "results/benchmarks/KEY_audit.tsv"
    localrule: True


if findings("KEY"):

    # Puts resources/KEY/findings.yaml, if you write one, into the report.
    use rule _findings as KEY_findings with:
        input:
            EPOCH,
            findings("KEY"),
        output:
            result("results/audit/KEY/findings.json", "findings"),
        log:
            "results/logs/KEY_findings.log",
        benchmark:
            "results/benchmarks/KEY_findings.tsv"
        localrule: True
        params:
            contents=contents("KEY"),


# Hands all of the paper's results to the report.
use rule _index as KEY_index with:
    input:
        EPOCH,
        results_of("KEY"),
        data("KEY"),
    output:
        result("results/KEY/index.json"),
    log:
        "results/logs/KEY_index.log",
    benchmark:
        "results/benchmarks/KEY_index.tsv"
    localrule: True
    params:
        settings=settings("KEY"),
        contents=contents("KEY"),


rule KEY:
    input:
        results_of("KEY"),
