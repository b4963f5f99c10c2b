# Biçer, Öztürker and Biçer (2021): the scaled Muth distribution under Type II censoring.


use rule _simulation_part as bicer2021_estimators_part with:
    output:
        temp("results/bicer2021/simulations/estimators.part{part}"),
    log:
        "results/logs/bicer2021_estimators.part{part}.log",
    benchmark:
        "results/benchmarks/bicer2021_estimators.part{part}.tsv"
    params:
        function=code("lifetest.papers.bicer2021.simulations:estimators"),
        settings=settings("bicer2021", "estimators"),
        shards=shards("bicer2021", "estimators", size=500),


use rule _simulation as bicer2021_estimators with:
    input:
        EPOCH,
        parts(rules.bicer2021_estimators_part),
    output:
        simulation("results/bicer2021/simulations/estimators"),
    log:
        "results/logs/bicer2021_estimators.log",
    benchmark:
        "results/benchmarks/bicer2021_estimators.tsv"
    localrule: True
    params:
        **rules.bicer2021_estimators_part.params,


use rule _table as bicer2021_table01 with:
    input:
        EPOCH,
        rules.bicer2021_estimators.output,
    output:
        table("results/bicer2021/table01", terms=True),
    log:
        "results/logs/bicer2021_table01.log",
    benchmark:
        "results/benchmarks/bicer2021_table01.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.bicer2021.tables:bias_and_mse"),
        settings=settings("bicer2021", "estimators", "tables", "paper_replications"),
        arguments={"table": "table01"},


use rule _table as bicer2021_table02 with:
    input:
        EPOCH,
        rules.bicer2021_estimators.output,
    output:
        table("results/bicer2021/table02", terms=True),
    log:
        "results/logs/bicer2021_table02.log",
    benchmark:
        "results/benchmarks/bicer2021_table02.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.bicer2021.tables:bias_and_mse"),
        settings=settings("bicer2021", "estimators", "tables", "paper_replications"),
        arguments={"table": "table02"},


use rule _table as bicer2021_table03 with:
    input:
        EPOCH,
        rules.bicer2021_estimators.output,
    output:
        table("results/bicer2021/table03", terms=True),
    log:
        "results/logs/bicer2021_table03.log",
    benchmark:
        "results/benchmarks/bicer2021_table03.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.bicer2021.tables:bias_and_mse"),
        settings=settings("bicer2021", "estimators", "tables", "paper_replications"),
        arguments={"table": "table03"},


use rule _table as bicer2021_table04 with:
    input:
        EPOCH,
        rules.bicer2021_estimators.output,
    output:
        table("results/bicer2021/table04", terms=True),
    log:
        "results/logs/bicer2021_table04.log",
    benchmark:
        "results/benchmarks/bicer2021_table04.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.bicer2021.tables:bias_and_mse"),
        settings=settings("bicer2021", "estimators", "tables", "paper_replications"),
        arguments={"table": "table04"},


use rule _table as bicer2021_table05 with:
    input:
        EPOCH,
        rules.bicer2021_estimators.output,
    output:
        table("results/bicer2021/table05", terms=True),
    log:
        "results/logs/bicer2021_table05.log",
    benchmark:
        "results/benchmarks/bicer2021_table05.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.bicer2021.tables:bias_and_mse"),
        settings=settings("bicer2021", "estimators", "tables", "paper_replications"),
        arguments={"table": "table05"},


use rule _table as bicer2021_table06 with:
    input:
        EPOCH,
        rules.bicer2021_estimators.output,
    output:
        table("results/bicer2021/table06", terms=True),
    log:
        "results/logs/bicer2021_table06.log",
    benchmark:
        "results/benchmarks/bicer2021_table06.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.bicer2021.tables:bias_and_mse"),
        settings=settings("bicer2021", "estimators", "tables", "paper_replications"),
        arguments={"table": "table06"},


use rule _table as bicer2021_table07 with:
    input:
        EPOCH,
        data("bicer2021", "air_conditioning.csv"),
    output:
        table("results/bicer2021/table07"),
    log:
        "results/logs/bicer2021_table07.log",
    benchmark:
        "results/benchmarks/bicer2021_table07.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.bicer2021.examples:table07"),


use rule _table as bicer2021_table08 with:
    input:
        EPOCH,
        data("bicer2021", "air_conditioning.csv"),
    output:
        table("results/bicer2021/table08"),
    log:
        "results/logs/bicer2021_table08.log",
    benchmark:
        "results/benchmarks/bicer2021_table08.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.bicer2021.examples:table08"),
        settings=settings("bicer2021", "example"),


use rule _figure as bicer2021_figure01 with:
    output:
        figure(
            "results/bicer2021/figure01",
            "Figure 1. The scaled Muth density. The paper's parameters are lost from our copy, so"
            " these are the pairs of Tables 1 to 6.",
        ),
    log:
        "results/logs/bicer2021_figure01.log",
    benchmark:
        "results/benchmarks/bicer2021_figure01.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.bicer2021.figures:figure01"),
        settings=settings("bicer2021", "tables"),


use rule _figure as bicer2021_figure02 with:
    input:
        EPOCH,
        data("bicer2021", "air_conditioning.csv"),
    output:
        figure(
            "results/bicer2021/figure02",
            "Figure 2. Scaled total time on test of the air-conditioning data.",
        ),
    log:
        "results/logs/bicer2021_figure02.log",
    benchmark:
        "results/benchmarks/bicer2021_figure02.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.bicer2021.figures:figure02"),


include: "critiques/bicer2021.smk"
