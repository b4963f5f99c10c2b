# The self-check, which measures the false alarm rate and the power of the audit. It does not depend
# on the papers. `tables` tests the verdicts on single cells, and `whole_tables` the joint test.


use rule _simulation_part as selfcheck_tables_part with:
    output:
        temp("results/selfcheck/simulations/tables.part{part}"),
    log:
        "results/logs/selfcheck_tables.part{part}.log",
    benchmark:
        "results/benchmarks/selfcheck_tables.part{part}.tsv"
    params:
        function=code("lifetest.studies.selfcheck.single_cells:simulate"),
        settings=settings("selfcheck", "tables"),
        shards=shards("selfcheck", "tables", size=100),


use rule _simulation as selfcheck_tables with:
    input:
        EPOCH,
        parts(rules.selfcheck_tables_part),
    output:
        simulation("results/selfcheck/simulations/tables"),
    log:
        "results/logs/selfcheck_tables.log",
    benchmark:
        "results/benchmarks/selfcheck_tables.tsv"
    localrule: True
    params:
        **rules.selfcheck_tables_part.params,


use rule _simulation_part as selfcheck_whole_tables_part with:
    output:
        temp("results/selfcheck/simulations/whole_tables.part{part}"),
    log:
        "results/logs/selfcheck_whole_tables.part{part}.log",
    benchmark:
        "results/benchmarks/selfcheck_whole_tables.part{part}.tsv"
    params:
        function=code("lifetest.studies.selfcheck.whole_tables:simulate"),
        settings=settings("selfcheck", "whole_tables"),
        shards=shards("selfcheck", "whole_tables", size=400),


use rule _simulation as selfcheck_whole_tables with:
    input:
        EPOCH,
        parts(rules.selfcheck_whole_tables_part),
    output:
        simulation("results/selfcheck/simulations/whole_tables"),
    log:
        "results/logs/selfcheck_whole_tables.log",
    benchmark:
        "results/benchmarks/selfcheck_whole_tables.tsv"
    localrule: True
    params:
        **rules.selfcheck_whole_tables_part.params,


use rule _evidence as selfcheck_summaries with:
    input:
        EPOCH,
        rules.selfcheck_tables.output,
        rules.selfcheck_whole_tables.output,
    output:
        table("results/selfcheck/false_alarms"),
        table("results/selfcheck/power"),
        table("results/selfcheck/joint_test"),
    log:
        "results/logs/selfcheck_summaries.log",
    benchmark:
        "results/benchmarks/selfcheck_summaries.tsv"
    localrule: True
    params:
        functions=functions(
            "selfcheck",
            false_alarms="lifetest.studies.selfcheck.tables:false_alarms",
            power="lifetest.studies.selfcheck.tables:power",
            joint_test="lifetest.studies.selfcheck.tables:joint_test",
        ),
        settings=settings("selfcheck", "tables", "whole_tables"),


use rule _index as selfcheck_index with:
    input:
        EPOCH,
        results_of("selfcheck"),
    output:
        result("results/selfcheck/index.json"),
    log:
        "results/logs/selfcheck_index.log",
    benchmark:
        "results/benchmarks/selfcheck_index.tsv"
    localrule: True
    params:
        settings=settings("selfcheck"),
        contents=contents("selfcheck"),


use rule _notebook as audit_notebook with:
    input:
        EPOCH,
        notebook("audit"),
        rules.selfcheck_index.output,
    output:
        result("results/selfcheck/notebook.ipynb"),
    log:
        "results/logs/audit_notebook.log",
    benchmark:
        "results/benchmarks/audit_notebook.tsv"
    params:
        settings=settings("selfcheck"),
