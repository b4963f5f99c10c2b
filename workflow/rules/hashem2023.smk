# Hashem and Abdel-Hamid (2023): prediction from ranked sets under ramp stress.


use rule _simulation_part as hashem2023_study_part with:
    output:
        temp("results/hashem2023/simulations/study.part{part}"),
    log:
        "results/logs/hashem2023_study.part{part}.log",
    benchmark:
        "results/benchmarks/hashem2023_study.part{part}.tsv"
    params:
        function=code("lifetest.papers.hashem2023.simulations:study"),
        settings=settings("hashem2023", "study", "model"),
        shards=shards("hashem2023", "study", size=250, jobs=2),


use rule _simulation as hashem2023_study with:
    input:
        EPOCH,
        parts(rules.hashem2023_study_part),
    output:
        simulation("results/hashem2023/simulations/study"),
    log:
        "results/logs/hashem2023_study.log",
    benchmark:
        "results/benchmarks/hashem2023_study.tsv"
    localrule: True
    params:
        **rules.hashem2023_study_part.params,


use rule _simulation_part as hashem2023_bootstrap_part with:
    input:
        EPOCH,
        data("hashem2023", "capacitors.csv"),
    output:
        temp("results/hashem2023/simulations/bootstrap.part{part}"),
    log:
        "results/logs/hashem2023_bootstrap.part{part}.log",
    benchmark:
        "results/benchmarks/hashem2023_bootstrap.part{part}.tsv"
    params:
        function=code("lifetest.papers.hashem2023.critique.simulations:bootstrap"),
        settings=settings("hashem2023", "bootstrap"),
        shards=shards("hashem2023", "bootstrap", size=10_000, jobs=0.02),


use rule _simulation as hashem2023_bootstrap with:
    input:
        EPOCH,
        parts(rules.hashem2023_bootstrap_part),
    output:
        simulation("results/hashem2023/simulations/bootstrap"),
    log:
        "results/logs/hashem2023_bootstrap.log",
    benchmark:
        "results/benchmarks/hashem2023_bootstrap.tsv"
    localrule: True
    params:
        **rules.hashem2023_bootstrap_part.params,


use rule _table as hashem2023_table01 with:
    input:
        EPOCH,
        data("hashem2023", "table01_simulated_srs.csv"),
    output:
        table("results/hashem2023/table01"),
    log:
        "results/logs/hashem2023_table01.log",
    benchmark:
        "results/benchmarks/hashem2023_table01.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.hashem2023.examples:sample_table"),
        settings=settings("hashem2023", "examples"),
        arguments={"number": 1, "example": "simulated"},


use rule _table as hashem2023_table02 with:
    input:
        EPOCH,
        data("hashem2023", "table01_simulated_srs.csv"),
    output:
        table("results/hashem2023/table02"),
    log:
        "results/logs/hashem2023_table02.log",
    benchmark:
        "results/benchmarks/hashem2023_table02.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.hashem2023.examples:prediction_table"),
        settings=settings("hashem2023", "examples"),
        arguments={"number": 2, "example": "simulated"},


use rule _table as hashem2023_table03 with:
    input:
        EPOCH,
        data("hashem2023", "table03_capacitor_srs.csv"),
    output:
        table("results/hashem2023/table03"),
    log:
        "results/logs/hashem2023_table03.log",
    benchmark:
        "results/benchmarks/hashem2023_table03.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.hashem2023.examples:sample_table"),
        settings=settings("hashem2023", "examples"),
        arguments={"number": 3, "example": "capacitors"},


use rule _table as hashem2023_table04 with:
    input:
        EPOCH,
        data("hashem2023", "table03_capacitor_srs.csv"),
    output:
        table("results/hashem2023/table04"),
    log:
        "results/logs/hashem2023_table04.log",
    benchmark:
        "results/benchmarks/hashem2023_table04.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.hashem2023.examples:prediction_table"),
        settings=settings("hashem2023", "examples"),
        arguments={"number": 4, "example": "capacitors"},


use rule _table as hashem2023_table05 with:
    input:
        EPOCH,
        rules.hashem2023_study.output,
    output:
        table("results/hashem2023/table05", terms=True),
    log:
        "results/logs/hashem2023_table05.log",
    benchmark:
        "results/benchmarks/hashem2023_table05.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.hashem2023.tables:study_table"),
        settings=settings("hashem2023", "model", "study"),
        arguments={
            "number": 5,
            "cycles": 1,
            "predictors": ["actual", "sel", "linex_-0.5", "linex_0.5"],
        },


use rule _table as hashem2023_table06 with:
    input:
        EPOCH,
        rules.hashem2023_study.output,
    output:
        table("results/hashem2023/table06", terms=True),
    log:
        "results/logs/hashem2023_table06.log",
    benchmark:
        "results/benchmarks/hashem2023_table06.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.hashem2023.tables:study_table"),
        settings=settings("hashem2023", "model", "study"),
        arguments={"number": 6, "cycles": 1, "predictors": ["ge_-0.5", "ge_0.8"]},


use rule _table as hashem2023_table07 with:
    input:
        EPOCH,
        rules.hashem2023_study.output,
    output:
        table("results/hashem2023/table07", terms=True),
    log:
        "results/logs/hashem2023_table07.log",
    benchmark:
        "results/benchmarks/hashem2023_table07.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.hashem2023.tables:study_table"),
        settings=settings("hashem2023", "model", "study"),
        arguments={"number": 7, "cycles": 1, "predictors": ["bup", "cmp", "cpi"]},


use rule _table as hashem2023_table08 with:
    input:
        EPOCH,
        rules.hashem2023_study.output,
    output:
        table("results/hashem2023/table08", terms=True),
    log:
        "results/logs/hashem2023_table08.log",
    benchmark:
        "results/benchmarks/hashem2023_table08.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.hashem2023.tables:study_table"),
        settings=settings("hashem2023", "model", "study"),
        arguments={
            "number": 8,
            "cycles": 2,
            "predictors": ["actual", "sel", "linex_-0.5", "linex_0.5"],
        },


use rule _table as hashem2023_table09 with:
    input:
        EPOCH,
        rules.hashem2023_study.output,
    output:
        table("results/hashem2023/table09", terms=True),
    log:
        "results/logs/hashem2023_table09.log",
    benchmark:
        "results/benchmarks/hashem2023_table09.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.hashem2023.tables:study_table"),
        settings=settings("hashem2023", "model", "study"),
        arguments={"number": 9, "cycles": 2, "predictors": ["ge_-0.5", "ge_0.5"]},


use rule _table as hashem2023_table10 with:
    input:
        EPOCH,
        rules.hashem2023_study.output,
    output:
        table("results/hashem2023/table10", terms=True),
    log:
        "results/logs/hashem2023_table10.log",
    benchmark:
        "results/benchmarks/hashem2023_table10.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.hashem2023.tables:study_table"),
        settings=settings("hashem2023", "model", "study"),
        arguments={"number": 10, "cycles": 2, "predictors": ["bup", "cmp", "cpi"]},


use rule _table as hashem2023_example1 with:
    input:
        EPOCH,
        rules.hashem2023_bootstrap.output,
        data("hashem2023", "capacitors.csv"),
    output:
        table("results/hashem2023/example1"),
    log:
        "results/logs/hashem2023_example1.log",
    benchmark:
        "results/benchmarks/hashem2023_example1.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.hashem2023.examples:capacitor_fit_table"),


use rule _figure as hashem2023_figure01 with:
    output:
        figure(
            "results/hashem2023/figure01",
            "Figure 1. Stress against time. Our copy has lost the paper's c and d; we chose "
            "these.",
        ),
    log:
        "results/logs/hashem2023_figure01.log",
    benchmark:
        "results/benchmarks/hashem2023_figure01.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.hashem2023.figures:figure01"),
        settings=settings("hashem2023", "curves"),


use rule _figure as hashem2023_figure02 with:
    output:
        figure(
            "results/hashem2023/figure02",
            "Figure 2. Density and hazard rate. Our copy has lost the paper's c and d; we chose "
            "these.",
        ),
    log:
        "results/logs/hashem2023_figure02.log",
    benchmark:
        "results/benchmarks/hashem2023_figure02.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.hashem2023.figures:figure02"),
        settings=settings("hashem2023", "curves"),


use rule _figure as hashem2023_figure03 with:
    input:
        EPOCH,
        rules.hashem2023_example1.output,
        data("hashem2023", "capacitors.csv"),
    output:
        figure(
            "results/hashem2023/figure03",
            "Figure 3. The capacitors' empirical distribution functions, and the maximum "
            "likelihood fit.",
        ),
    log:
        "results/logs/hashem2023_figure03.log",
    benchmark:
        "results/benchmarks/hashem2023_figure03.tsv"
    localrule: True
    params:
        function=code("lifetest.papers.hashem2023.figures:figure03"),


include: "critiques/hashem2023.smk"
