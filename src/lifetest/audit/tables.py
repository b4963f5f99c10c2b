"""A verdict on each block of a table, and on the whole."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from lifetest.artifacts.tables.cells import STATED, Layout
from lifetest.audit.agreement import Comparison, compare
from lifetest.audit.blocks import COPIED, NOT_COMPUTED, Block, few, partition
from lifetest.audit.cells import PrintedCell
from lifetest.audit.draws import Errors, draw_errors
from lifetest.audit.joint import Entry, JointTest
from lifetest.audit.verdicts import Judgement, diagnosis_in
from lifetest.files.numbers import Bound, canonical


@dataclass(frozen=True)
class Trial:
    """A block against one computation: why it fails, if it does, and the cells set aside."""

    reason: str
    aside: tuple[int, ...]

    @property
    def passes(self) -> bool:
        """Whether nothing speaks against the computation."""
        return not self.reason


@dataclass(frozen=True)
class JudgedBlock:
    """A block against `stated`, and against its variant, which may be `stated` too.

    `calibration` is `draws`, `bound`, or empty if no cell is simulated.
    """

    block: Block
    stated: Trial
    named: Trial
    calibration: str

    @property
    def verdict(self) -> str:
        """`reproduced`, `variant` or `differs`, as for a cell."""
        return "reproduced" if self.stated.passes else "variant" if self.named.passes else "differs"

    @property
    def aside(self) -> tuple[int, ...]:
        """The cells without which the block passes; none if it does not."""
        return next((trial.aside for trial in (self.stated, self.named) if trial.passes), ())


def table_verdict(blocks: Sequence[JudgedBlock]) -> str:
    """Return the verdict on a table. Copies and misprints alone do not make it `partly`."""
    if not blocks:
        return "illegible"
    if all(judged.stated.passes for judged in blocks):
        return "reproduced"
    if any(
        judged.stated.passes and len(judged.aside) < len(judged.block.members)
        for judged in blocks
        if judged.block.name != COPIED
    ):
        return "partly"
    return "differs" if any(judged.verdict == "differs" for judged in blocks) else "variant"


class TableTest:
    """Judges prints of one computed table. The draws and thresholds are made once, for all."""

    def __init__(self, cells: Sequence[PrintedCell], layout: Layout | None = None) -> None:
        keys = list(cells[0].keys)
        self.layout = layout or Layout(keys, ["quantity"], "")
        samples = self.layout.rows if self.layout.samples is None else self.layout.samples
        self._samples = [at for at, key in enumerate(keys) if key in samples]
        self._places = [(*map(canonical, cell.keys.values()), cell.quantity) for cell in cells]
        self._errors: dict[int, Errors] = {}
        if count := self.layout.paper_replications:
            computed = (ours for cell in cells for ours in cell.computed.values())
            self._errors = draw_errors(computed, count)
        self._tests: dict[tuple[Entry, ...], JointTest] = {}

    def judge(self, judgements: Sequence[Judgement]) -> list[JudgedBlock]:
        """Test each block, given the verdicts on the table's cells."""
        blocks = partition(judgements, self.layout.copied)
        stated, calibrations = self._trials(judgements, blocks, named=False)
        stated = _following_their_variant(blocks, stated)
        named = stated
        if any(block.variant != STATED for block in blocks):
            others = self._trials(judgements, blocks, named=True)[0]
            own = zip(blocks, stated, others, strict=True)
            named = [first if block.variant == STATED else other for block, first, other in own]
        return list(map(JudgedBlock, blocks, stated, named, calibrations))

    def detectable(self, judgements: Sequence[Judgement]) -> float | None:
        """Return the relative error, common to the table, that is caught four times in five."""
        blocks = partition(judgements, self.layout.copied)
        comparisons = _comparisons(judgements, blocks, named=False)
        test, z = self._joint(judgements, blocks, comparisons, named=False)
        least = [test.detectable(np.array([*z.values()])) if test else math.inf]
        bounds = {at for at in comparisons if isinstance(judgements[at].cell.number, Bound)}
        for block in blocks:  # or more exact cells miss than may be set aside
            exact = [comparisons[at] for at in block.members if at not in z and at not in bounds]
            errors = sorted(map(_relative_miss, exact))
            least += errors[few(len(block.members)) :][:1]
        return min(least) if min(least) < math.inf else None

    def chance_of_miss(self, cell: PrintedCell, comparison: Comparison) -> float:
        """Return the chance that a correct cell misses, from the drawn tables if there are any."""
        errors = self._errors.get(id(comparison.computed.terms))
        if errors and cell.number and comparison.z is not None:
            return errors.chance_of_miss(comparison.computed, cell.number.unit)
        return comparison.chance_of_miss

    def _trials(
        self, judgements: Sequence[Judgement], blocks: Sequence[Block], named: bool
    ) -> tuple[list[Trial], list[str]]:
        comparisons = _comparisons(judgements, blocks, named)
        test, z = self._joint(judgements, blocks, comparisons, named)
        aside = [_set_aside(block, judgements, comparisons) for block in blocks]
        out = {at for own in aside for at in own}
        failures = {}
        if test:
            failures = test.failures(np.array([*z.values()]), np.array([at in out for at in z]))
        trials, calibrations = [], []
        for number, block in enumerate(blocks):
            misses = [at for at in block.members if at not in out and not comparisons[at].agrees]
            reason = failures.get(number, "")
            # A narrow miss may be chance, and is left to the joint test.
            if any(not test or abs(z.get(at, math.inf)) > test.gross for at in misses):
                count = sum(not comparisons[at].agrees for at in block.members)
                reason = f"{count} of {len(block.members)} cells outside the tolerance"
            trials.append(
                Trial(NOT_COMPUTED if block.name == NOT_COMPUTED else reason, aside[number])
            )
            simulated = test and any(at in z for at in block.members)
            calibrations.append(("draws" if test and test.drawn else "bound") if simulated else "")
        return trials, calibrations

    def _joint(
        self,
        judgements: Sequence[Judgement],
        blocks: Sequence[Block],
        comparisons: Mapping[int, Comparison],
        named: bool,
    ) -> tuple[JointTest | None, dict[int, float]]:
        """Return the test of the simulated cells, and their z by position."""
        found = {}
        for number, block in enumerate(blocks):
            for at in block.members:
                cell, ours = judgements[at].cell, comparisons[at].computed
                if comparisons[at].z is not None and cell.number and isinstance(ours.value, float):
                    other = cell.computed[STATED if named else block.variant].value
                    entry = Entry(
                        self._places[at],
                        number,
                        *(ours.value, ours.se, ours.se_paper, ours.rounding, cell.number.unit),
                        other=other
                        if isinstance(other, float) and math.isfinite(other)
                        else ours.value,
                        plain=not block.findings,
                        errors=self._errors.get(id(ours.terms)),
                    )
                    found[at] = entry, cell.number.value - ours.value
        if not found:
            return None, {}
        positions = sorted(found)
        entries, differences = zip(*(found[at] for at in positions), strict=True)
        if not (test := self._tests.get(entries)):
            certain = self.layout.samples is not None
            test = self._tests[entries] = JointTest(entries, self._samples, certain)
        return test, dict(zip(positions, test.z(np.array(differences)).tolist(), strict=True))


def _following_their_variant(blocks: Sequence[Block], trials: Sequence[Trial]) -> list[Trial]:
    """Fail the diagnosed cells of a variant with its other cells: alone they may pass by luck."""
    pairs = list(zip(blocks, trials, strict=True))
    failed = {b.variant for b, trial in pairs if not (trial.passes or b.diagnosed)} - {STATED}
    follower = Trial("the variant's other cells fail", ())
    return [follower if t.passes and block.variant in failed else t for block, t in pairs]


def _comparisons(
    judgements: Sequence[Judgement], blocks: Sequence[Block], named: bool
) -> dict[int, Comparison]:
    return {
        at: judgements[at].comparisons[block.variant if named else STATED]
        for block in blocks
        for at in block.members
    }


def _set_aside(
    block: Block, judgements: Sequence[Judgement], comparisons: Mapping[int, Comparison]
) -> tuple[int, ...]:
    """Return the misprints, the diagnosed cells that differ, and the worst few other misses."""
    by_name, strays = [], []
    for at in block.members:
        judgement, comparison = judgements[at], comparisons[at]
        if comparison.agrees:
            continue
        if reading := judgement.reading:
            if compare(reading, judgement.cell.read(reading), comparison.computed).agrees:
                by_name.append(at)
        elif judgement.verdict == "variant":
            continue  # it speaks for the variant, so it is no stray
        elif diagnosis_in(judgement.scopes) not in ("", *block.findings):
            by_name.append(at)
        else:
            strays.append(at)
    strays.sort(key=lambda at: -abs(comparisons[at].z or math.inf))
    return tuple(sorted(by_name + strays[: few(len(block.members))]))


def _relative_miss(comparison: Comparison) -> float:
    value = comparison.computed.value
    if isinstance(value, float) and 0 < abs(value) < math.inf and comparison.tolerance:
        return comparison.tolerance / abs(value)
    return math.inf
