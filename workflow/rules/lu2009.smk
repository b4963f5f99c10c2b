# Lu, Wu and Lu (2009): prediction intervals for a later Weibull failure.


use rule _simulation_part as lu2009_estimators_part with:
    output:
        temp("results/lu2009/simulations/estimators.part{part}"),
    log:
        "results/logs/lu2009_estimators.part{part}.log",
    benchmark:
        "results/benchmarks/lu2009_estimators.part{part}.tsv"
    params:
        function=code("lifetest.papers.lu2009.estimators:simulate"),
        settings=settings("lu2009", "estimators"),
        shards=shards("lu2009", "estimators", size=20_000),


use rule _simulation as lu2009_estimators with:
    input:
        EPOCH,
        parts(rules.lu2009_estimators_part),
    output:
        simulation("results/lu2009/simulations/estimators"),
    log:
        "results/logs/lu2009_estimators.log",
    benchmark:
        "results/benchmarks/lu2009_estimators.tsv"
    localrule: True
    params:
        **rules.lu2009_estimators_part.params,


use rule _simulation_part as lu2009_percentiles_part with:
    output:
        temp("results/lu2009/simulations/percentiles.part{part}"),
    log:
        "results/logs/lu2009_percentiles.part{part}.log",
    benchmark:
        "results/benchmarks/lu2009_percentiles.part{part}.tsv"
    params:
        function=code("lifetest.papers.lu2009.simulations:percentiles"),
        settings=settings("lu2009", "percentiles"),
        shards=shards("lu2009", "percentiles", size=25_000, jobs=2),


use rule _simulation as lu2009_percentiles with:
    input:
        EPOCH,
        parts(rules.lu2009_percentiles_part),
    output:
        simulation("results/lu2009/simulations/percentiles"),
    log:
        "results/logs/lu2009_percentiles.log",
    benchmark:
        "results/benchmarks/lu2009_percentiles.tsv"
    localrule: True
    params:
        **rules.lu2009_percentiles_part.params,


use rule _simulation_part as lu2009_intervals_part with:
    output:
        temp("results/lu2009/simulations/intervals.part{part}"),
    log:
        "results/logs/lu2009_intervals.part{part}.log",
    benchmark:
        "results/benchmarks/lu2009_intervals.part{part}.tsv"
    params:
        function=code("lifetest.papers.lu2009.simulations:intervals"),
        settings=settings("lu2009", "intervals"),
        shards=shards("lu2009", "intervals", size=25_000),


use rule _simulation as lu2009_intervals with:
    input:
        EPOCH,
        parts(rules.lu2009_intervals_part),
    output:
        simulation("results/lu2009/simulations/intervals"),
    log:
        "results/logs/lu2009_intervals.log",
    benchmark:
        "results/benchmarks/lu2009_intervals.tsv"
    localrule: True
    params:
        **rules.lu2009_intervals_part.params,


use rule _table as lu2009_table01 with:
    input:
        EPOCH,
        rules.lu2009_estimators.output,
    output:
        table("results/lu2009/table01"),
    log:
        "results/logs/lu2009_table01.log",
    benchmark:
        "results/benchmarks/lu2009_table01.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.lu2009.tables:table01"),
        settings=settings("lu2009", "estimators"),


use rule _table as lu2009_table02 with:
    input:
        EPOCH,
        rules.lu2009_intervals.output,
    output:
        table("results/lu2009/table02"),
    log:
        "results/logs/lu2009_table02.log",
    benchmark:
        "results/benchmarks/lu2009_table02.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.lu2009.tables:table02"),
        settings=settings("lu2009", "intervals", "paper_percentiles"),


use rule _table as lu2009_table03 with:
    input:
        EPOCH,
        rules.lu2009_percentiles.output,
        data("lu2009", "example1.csv"),
    output:
        table("results/lu2009/table03"),
    log:
        "results/logs/lu2009_table03.log",
    benchmark:
        "results/benchmarks/lu2009_table03.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.lu2009.examples:prediction_intervals"),
        settings=settings("lu2009", "examples", "percentiles", "paper_percentiles"),
        arguments={"example": "example1"},


use rule _table as lu2009_table04 with:
    input:
        EPOCH,
        rules.lu2009_percentiles.output,
        data("lu2009", "example2.csv"),
    output:
        table("results/lu2009/table04"),
    log:
        "results/logs/lu2009_table04.log",
    benchmark:
        "results/benchmarks/lu2009_table04.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.lu2009.examples:prediction_intervals"),
        settings=settings("lu2009", "examples", "percentiles", "paper_percentiles"),
        arguments={"example": "example2"},


use rule _table as lu2009_tableA1 with:
    input:
        EPOCH,
        rules.lu2009_percentiles.output,
    output:
        table("results/lu2009/tableA1"),
    log:
        "results/logs/lu2009_tableA1.log",
    benchmark:
        "results/benchmarks/lu2009_tableA1.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.lu2009.tables:appendix_table"),
        settings=settings("lu2009", "percentiles", "paper_percentiles", "mislabelled"),
        arguments={"method": "U1"},


use rule _table as lu2009_tableA2 with:
    input:
        EPOCH,
        rules.lu2009_percentiles.output,
    output:
        table("results/lu2009/tableA2"),
    log:
        "results/logs/lu2009_tableA2.log",
    benchmark:
        "results/benchmarks/lu2009_tableA2.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.lu2009.tables:appendix_table"),
        settings=settings("lu2009", "percentiles", "paper_percentiles", "mislabelled"),
        arguments={"method": "U2"},


use rule _table as lu2009_tableA3 with:
    input:
        EPOCH,
        rules.lu2009_percentiles.output,
    output:
        table("results/lu2009/tableA3"),
    log:
        "results/logs/lu2009_tableA3.log",
    benchmark:
        "results/benchmarks/lu2009_tableA3.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.lu2009.tables:appendix_table"),
        settings=settings("lu2009", "percentiles", "paper_percentiles", "mislabelled"),
        arguments={"method": "U3"},


use rule _table as lu2009_tableA4 with:
    input:
        EPOCH,
        rules.lu2009_percentiles.output,
    output:
        table("results/lu2009/tableA4"),
    log:
        "results/logs/lu2009_tableA4.log",
    benchmark:
        "results/benchmarks/lu2009_tableA4.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.lu2009.tables:appendix_table"),
        settings=settings("lu2009", "percentiles", "paper_percentiles", "mislabelled"),
        arguments={"method": "U4"},


use rule _table as lu2009_tableA5 with:
    input:
        EPOCH,
        rules.lu2009_percentiles.output,
    output:
        table("results/lu2009/tableA5"),
    log:
        "results/logs/lu2009_tableA5.log",
    benchmark:
        "results/benchmarks/lu2009_tableA5.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.lu2009.tables:appendix_table"),
        settings=settings("lu2009", "percentiles", "paper_percentiles", "mislabelled"),
        arguments={"method": "Ua"},


use rule _table as lu2009_example1 with:
    input:
        EPOCH,
        data("lu2009", "example1.csv"),
    output:
        table("results/lu2009/example1"),
    log:
        "results/logs/lu2009_example1.log",
    benchmark:
        "results/benchmarks/lu2009_example1.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.lu2009.examples:log_times"),


include: "critiques/lu2009.smk"
