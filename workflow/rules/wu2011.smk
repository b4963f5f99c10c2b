# Wu and Yu (2011): simultaneous intervals for the best and the worst exponential population.


if CONFIG["wu2011"]["critical_values"]["way"] == "simulation":

    use rule _simulation_part as wu2011_critical_values_part with:
        output:
            temp("results/wu2011/simulations/critical_values.part{part}"),
        log:
            "results/logs/wu2011_critical_values.part{part}.log",
        benchmark:
            "results/benchmarks/wu2011_critical_values.part{part}.tsv"
        params:
            function=code("lifetest.papers.wu2011.simulations:critical_values"),
            settings=settings("wu2011", "critical_values"),
            shards=shards("wu2011", "critical_values", size=100_000, jobs=80),

    use rule _simulation as wu2011_critical_values with:
        input:
            EPOCH,
            parts(rules.wu2011_critical_values_part),
        output:
            simulation("results/wu2011/simulations/critical_values"),
        log:
            "results/logs/wu2011_critical_values.log",
        benchmark:
            "results/benchmarks/wu2011_critical_values.tsv"
        localrule: True
        params:
            **rules.wu2011_critical_values_part.params,

else:

    use rule _calculation as wu2011_critical_values with:
        output:
            result("results/wu2011/calculations/critical_values.npz", "calculation"),
        log:
            "results/logs/wu2011_critical_values.log",
        benchmark:
            "results/benchmarks/wu2011_critical_values.tsv"
        localrule: True
        params:
            function=code("lifetest.papers.wu2011.quadrature:critical_values"),
            settings=settings("wu2011", "critical_values"),


use rule _table as wu2011_table01 with:
    input:
        EPOCH,
        rules.wu2011_critical_values.output,
    output:
        table("results/wu2011/table01"),
    log:
        "results/logs/wu2011_table01.log",
    benchmark:
        "results/benchmarks/wu2011_table01.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.wu2011.tables:design_table"),
        settings=settings("wu2011", "critical_values"),
        arguments={"quantity": "critical_value", "target": "both"},


use rule _table as wu2011_table02 with:
    input:
        EPOCH,
        rules.wu2011_critical_values.output,
    output:
        table("results/wu2011/table02"),
    log:
        "results/logs/wu2011_table02.log",
    benchmark:
        "results/benchmarks/wu2011_table02.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.wu2011.tables:design_table"),
        settings=settings("wu2011", "critical_values"),
        arguments={"quantity": "critical_value", "target": "best"},


use rule _table as wu2011_table03 with:
    input:
        EPOCH,
        rules.wu2011_critical_values.output,
    output:
        table("results/wu2011/table03"),
    log:
        "results/logs/wu2011_table03.log",
    benchmark:
        "results/benchmarks/wu2011_table03.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.wu2011.tables:design_table"),
        settings=settings("wu2011", "critical_values"),
        arguments={"quantity": "length", "target": "both"},


use rule _table as wu2011_table04 with:
    input:
        EPOCH,
        rules.wu2011_critical_values.output,
    output:
        table("results/wu2011/table04"),
    log:
        "results/logs/wu2011_table04.log",
    benchmark:
        "results/benchmarks/wu2011_table04.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.wu2011.tables:design_table"),
        settings=settings("wu2011", "critical_values"),
        arguments={"quantity": "length", "target": "best"},


use rule _table as wu2011_table05 with:
    input:
        EPOCH,
        data("wu2011", "table05_simulated.csv"),
    output:
        table("results/wu2011/table05"),
    log:
        "results/logs/wu2011_table05.log",
    benchmark:
        "results/benchmarks/wu2011_table05.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.wu2011.tables:data_table"),
        settings=settings("wu2011", "recovered"),
        arguments={"example": 1},


use rule _table as wu2011_table06 with:
    input:
        EPOCH,
        rules.wu2011_critical_values.output,
        data("wu2011", "table05_simulated.csv"),
    output:
        table("results/wu2011/table06"),
    log:
        "results/logs/wu2011_table06.log",
    benchmark:
        "results/benchmarks/wu2011_table06.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.wu2011.examples:example_table"),
        settings=settings("wu2011", "critical_values", "examples", "recovered"),
        arguments={"example": 1, "part": "estimates"},


use rule _table as wu2011_table07 with:
    input:
        EPOCH,
        rules.wu2011_critical_values.output,
        data("wu2011", "table05_simulated.csv"),
    output:
        table("results/wu2011/table07"),
    log:
        "results/logs/wu2011_table07.log",
    benchmark:
        "results/benchmarks/wu2011_table07.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.wu2011.examples:example_table"),
        settings=settings("wu2011", "critical_values", "examples", "recovered"),
        arguments={"example": 1, "part": "intervals"},


use rule _table as wu2011_table08 with:
    input:
        EPOCH,
        rules.wu2011_critical_values.output,
        data("wu2011", "table05_simulated.csv"),
    output:
        table("results/wu2011/table08"),
    log:
        "results/logs/wu2011_table08.log",
    benchmark:
        "results/benchmarks/wu2011_table08.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.wu2011.examples:example_table"),
        settings=settings("wu2011", "critical_values", "examples", "recovered"),
        arguments={"example": 1, "part": "subsets"},


use rule _table as wu2011_table09 with:
    input:
        EPOCH,
        data("wu2011", "table09_planes.csv"),
    output:
        table("results/wu2011/table09"),
    log:
        "results/logs/wu2011_table09.log",
    benchmark:
        "results/benchmarks/wu2011_table09.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.wu2011.tables:data_table"),
        settings=settings("wu2011", "recovered"),
        arguments={"example": 2},


use rule _table as wu2011_table10 with:
    input:
        EPOCH,
        rules.wu2011_critical_values.output,
        data("wu2011", "table09_planes.csv"),
    output:
        table("results/wu2011/table10"),
    log:
        "results/logs/wu2011_table10.log",
    benchmark:
        "results/benchmarks/wu2011_table10.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.wu2011.examples:example_table"),
        settings=settings("wu2011", "critical_values", "examples", "recovered"),
        arguments={"example": 2, "part": "estimates"},


use rule _table as wu2011_table11 with:
    input:
        EPOCH,
        rules.wu2011_critical_values.output,
        data("wu2011", "table09_planes.csv"),
    output:
        table("results/wu2011/table11"),
    log:
        "results/logs/wu2011_table11.log",
    benchmark:
        "results/benchmarks/wu2011_table11.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.wu2011.examples:example_table"),
        settings=settings("wu2011", "critical_values", "examples", "recovered"),
        arguments={"example": 2, "part": "intervals"},


use rule _table as wu2011_table12 with:
    input:
        EPOCH,
        rules.wu2011_critical_values.output,
        data("wu2011", "table09_planes.csv"),
    output:
        table("results/wu2011/table12"),
    log:
        "results/logs/wu2011_table12.log",
    benchmark:
        "results/benchmarks/wu2011_table12.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.wu2011.examples:example_table"),
        settings=settings("wu2011", "critical_values", "examples", "recovered"),
        arguments={"example": 2, "part": "subsets"},


include: "critiques/wu2011.smk"
