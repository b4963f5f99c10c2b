"""The paper's conclusions, decided on our numbers for the stated methods."""

import itertools
from collections.abc import Iterator, Sequence

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.audit.agreement import STANDARD_ERRORS
from lifetest.audit.claims import Claim, Margin, Tendency, decide
from lifetest.audit.placeholders import span
from lifetest.papers.wu2011.critique.example_claims import about_examples
from lifetest.papers.wu2011.designs import METHODS, TARGETS, Design
from lifetest.papers.wu2011.values import QUANTITIES, Row, Values

_RECOMMENDED = [METHODS.index(method) for method in ("WME4", "AMLE", "BLUE")]
_OTHERS = [at for at in range(len(METHODS)) if at not in _RECOMMENDED]
_HALF_UNIT = 0.00005  # of the last digit of Tables 3 and 4
_ALWAYS = "The paper says that it is so in all situations, so every comparison must go its way."


def claims(job: Inputs) -> list[Claim]:
    """Return the claims of sections 2 to 6."""
    values = Values.read(job)
    return [
        *_about_coverage(job),
        _two_groups(values),
        _order_of_methods(values),
        *_about_trends(values),
        *_about_length(values),
        *about_examples(job),
    ]


def _about_coverage(job: Inputs) -> Iterator[Claim]:
    level = job.settings["coverage"]["level"]
    for claim, where, name, target in (
        (
            "The intervals for all distances from the worst and the best group hold together with "
            "at least the stated probability.",
            "Section 2, Theorem 1; Appendix 1",
            "covers",
            "both",
        ),
        (
            "The same is true of the intervals for the distances from the best alone.",
            "Section 2, remark 1",
            "covers",
            "best",
        ),
        (
            "With at least the stated probability, the selected subsets contain the worst and the "
            "best group and the intervals hold too.",
            "Section 4, equation 25; Appendix 2",
            "both",
            "both",
        ),
    ):
        tallies = [o[name] for o in job.simulation("coverage") if o.design["target"] == target]
        pairs = [pair for tally in tallies for pair in zip(tally.mean, tally.se, strict=True)]
        short = any(share + STANDARD_ERRORS * se < level for share, se in pairs)
        yield Claim(
            claim,
            "fails" if short else "holds" if pairs else "undecided",
            f"All statements are right at once in {span((share for share, _ in pairs), '.1%')} of "
            f"simulated life tests, over {len(tallies)} designs, with the locations from equal to "
            "far apart.",
            where,
            f"The paper gives a proof. It fails if any simulated share is four standard errors "
            f"below {level:.0%}.",
        )


def _two_groups(values: Values) -> Claim:
    pairs = [
        [values.row(design, "critical_value", target).value for target in TARGETS]
        for design in values.arrays
        if design.k == 2
    ]
    same = sum(np.allclose(both, best, rtol=1e-6) for both, best in pairs)
    return Claim(
        "With two groups, the critical values of Tables 1 and 2 are the same.",
        "fails" if same < len(pairs) else "holds" if pairs else "undecided",
        f"Ours are the same in {same} of the {len(pairs)} rows with k = 2.",
        "Section 2, remark 2",
        "They must be the same for every estimator and design.",
    )


def _about_length(values: Values) -> list[Claim]:
    rows = [values.row(design, "length", target) for design in values.arrays for target in TARGETS]

    def lead(row: Row, pick: int) -> Margin:
        # Of the best recommended estimator over another. Simulated values have an unpaired error.
        best = min(_RECOMMENDED, key=lambda at: row.value[at])
        other = sorted(_OTHERS, key=lambda at: row.value[at])[pick]
        return row.value[other] - row.value[best], np.hypot(row.se[other], row.se[best])

    leads = [lead(row, 0) for row in rows]
    shortest = Tendency.of((margin + _HALF_UNIT, se) for margin, se in leads)
    alone = Tendency.of((margin - _HALF_UNIT, se) for margin, se in leads)
    gains = [lead(row, -1)[0] / row.value[_RECOMMENDED].min() for row in rows]
    return [
        Claim(
            "By the criterion of least length, WME4, AMLE and BLUE are the ones to recommend.",
            shortest.verdict,
            f"To the paper's four decimals, one of the three is the shortest, alone or tied, in "
            f"{shortest.supporting} of the {len(rows)} rows of Tables 3 and 4.",
            "Section 6",
            Tendency.RULE,
        ),
        Claim(
            "WME4, AMLE or BLUE gives much shorter intervals than the other estimators.",
            "fails" if alone.verdict == "fails" else "undecided",
            f"In {alone.opposing} of the {len(rows)} rows of Tables 3 and 4, another estimator is "
            "as short as the best of the three, to the paper's four decimals. Even the longest of "
            f"the others is longer by a median of {np.median(gains):.2%}, and by {max(gains):.2%} "
            "at most. Finding wu2011-9 gives the figures for the weight that fits the tables.",
            "Section 3, point 4",
            "The paper does not say how much is much, and we set no threshold. It fails if in at "
            "least half of the rows they are not shorter at all, and is otherwise undecided.",
        ),
    ]


def _order_of_methods(values: Values) -> Claim:
    amle, blue = METHODS.index("AMLE"), METHODS.index("BLUE")
    rows = [values.row(d, "critical_value", target) for d in values.arrays for target in TARGETS]
    margins = [
        (row.value[larger] - row.value[smaller], np.hypot(row.se[larger], row.se[smaller]))
        for row in rows
        for wme in range(amle)
        for larger, smaller in ((amle, wme), (wme, blue))
    ]
    return Claim(
        "In all situations, the critical value is largest for the AMLE and smallest for the BLUE.",
        decide(margins),
        str(Tendency.of(margins)),
        "Section 2, remark 3(a)",
        _ALWAYS,
    )


def _about_trends(values: Values) -> Iterator[Claim]:
    def slopes(key: str, free: Sequence[str]) -> Iterator[list[tuple[Floats, Floats]]]:
        # Along each line of designs that differ only in the free keys, ordered by the key.
        lines: dict[Design, list[Design]] = {}
        for design in sorted(values.arrays, key=lambda design: getattr(design, key)):
            lines.setdefault(design._replace(**dict.fromkeys(free, 0)), []).append(design)
        for line, quantity, target in itertools.product(lines.values(), QUANTITIES, TARGETS):
            rows = {design: values.row(design, quantity, target) for design in line}
            pairs = itertools.combinations(line, 2) if key == "r" else itertools.pairwise(line)
            yield [
                ((rows[b].value - rows[a].value) / step, np.hypot(rows[a].se, rows[b].se) / step)
                for a, b in pairs
                if (step := getattr(b, key) - getattr(a, key))
            ]

    trends = (
        ("For fixed n, {} grow with k, ever more slowly.", "k", "k", 1),
        ("For fixed k, {} fall as n grows, ever more slowly.", "n", "n", -1),
        ("In all situations, for fixed k and n, {} grow with r.", "r", "ruls", 1),
    )
    for point, (claim, key, free, sign) in enumerate(trends, start=1):
        margins: list[Margin] = []
        for line in slopes(key, free):
            for slope, se in line:
                margins += zip(sign * slope, se, strict=True)
            for (first, first_se), (then, se) in itertools.pairwise(line if key != "r" else ()):
                margins += zip(sign * (first - then), first_se + se, strict=True)
        tendency = Tendency.of(margins)
        yield Claim(
            claim.format("the critical value d and the intervals' length"),
            decide(margins) if key == "r" else tendency.verdict,
            str(tendency),
            f"Section 2, remark 3({'abcd'[point]}); section 3, point {point}",
            _ALWAYS if key == "r" else Tendency.RULE,
        )
