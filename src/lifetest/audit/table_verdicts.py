"""The verdict on each block of a table, and on the whole. docs/audit.md defines the verdicts."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from lifetest.artifacts.tables.cells import STATED, Layout
from lifetest.audit.agreement import CellComparison, compare
from lifetest.audit.blocks import COPIED, NOT_COMPUTED, Block, outliers_allowed, partition
from lifetest.audit.cell_verdicts import Judgement, diagnosis_in
from lifetest.audit.cells import PrintedCell
from lifetest.audit.joint.bootstrap import BootstrapErrors, bootstrap_errors
from lifetest.audit.joint.procedure import JointTest, SimulatedCell
from lifetest.files.numbers import Bound, canonical


@dataclass(frozen=True)
class BlockResult:
    """The result of testing a block against one computation.

    Attributes
    ----------
    reason
        Why the block fails, or "" if it passes.
    set_aside
        The positions of the cells that were left out of the test.
    calibration
        The source of the joint test's null distribution, as blocks.csv names it: `draws` for the
        bootstrap, `bound` for the worst-case bound, or "" if no cell of the block is simulated.
    """

    reason: str
    set_aside: tuple[int, ...] = ()
    calibration: str = ""

    @property
    def passes(self) -> bool:
        """Whether the block is consistent with the computation."""
        return not self.reason


@dataclass(frozen=True)
class JudgedBlock:
    """A block's results against the stated method and against its variant.

    If the block has no variant, the two are the same.
    """

    block: Block
    as_stated: BlockResult
    as_variant: BlockResult

    @property
    def verdict(self) -> str:
        """`reproduced`, `variant` or `differs`, as for a cell."""
        if self.as_stated.passes:
            return "reproduced"
        return "variant" if self.as_variant.passes else "differs"

    @property
    def set_aside(self) -> tuple[int, ...]:
        """The cells without which the block passes; none if it fails."""
        for result in (self.as_stated, self.as_variant):
            if result.passes:
                return result.set_aside
        return ()


def table_verdict(blocks: Sequence[JudgedBlock]) -> str:
    """Return the verdict on a table. Copied inputs and misprints alone do not make it `partly`."""
    if not blocks:
        return "illegible"
    if all(judged.as_stated.passes for judged in blocks):
        return "reproduced"
    for judged in blocks:
        has_tested_cells = len(judged.set_aside) < len(judged.block.members)
        if judged.as_stated.passes and has_tested_cells and judged.block.name != COPIED:
            return "partly"
    return "differs" if any(judged.verdict == "differs" for judged in blocks) else "variant"


class TableTest:
    """Judges printed tables against one computed table.

    The bootstrap and the critical values are computed once, and serve every printed table.

    Parameters
    ----------
    cells
        The table's cells, of which only the keys and the computed values are used here.
    layout
        It tells which cells may come from the same samples, and which only copy an input.
    """

    def __init__(self, cells: Sequence[PrintedCell], layout: Layout | None = None) -> None:
        keys = list(cells[0].keys)
        self.layout = layout or Layout(keys, ["quantity"], "")
        design_keys = self.layout.rows if self.layout.samples is None else self.layout.samples
        self._design_keys = [position for position, key in enumerate(keys) if key in design_keys]
        self._indexes = [(*map(canonical, cell.keys.values()), cell.quantity) for cell in cells]
        self._bootstrap: dict[int, BootstrapErrors] = {}
        if self.layout.paper_replications:
            computed = [variant for cell in cells for variant in cell.computed.values()]
            self._bootstrap = bootstrap_errors(computed, self.layout.paper_replications)
        self._joint_tests: dict[tuple[SimulatedCell, ...], JointTest] = {}

    def judge(self, judgements: Sequence[Judgement]) -> list[JudgedBlock]:
        """Test each block of a printed table, given the verdicts on its cells."""
        blocks = partition(judgements, self.layout.copied)
        as_stated = self._test_blocks(judgements, blocks, use_variants=False)
        as_stated = _fail_with_their_variant(blocks, as_stated)
        as_variant = as_stated
        if any(block.variant != STATED for block in blocks):
            as_variant = self._test_blocks(judgements, blocks, use_variants=True)
        return [
            JudgedBlock(block, stated, stated if block.variant == STATED else variant)
            for block, stated, variant in zip(blocks, as_stated, as_variant, strict=True)
        ]

    def detectable_error(self, judgements: Sequence[Judgement]) -> float | None:
        """Return the smallest relative error, common to all cells, that is found with 80% power."""
        blocks = partition(judgements, self.layout.copied)
        comparisons = _comparisons(judgements, blocks, use_variants=False)
        test, z = self._joint_test(judgements, blocks, comparisons, use_variants=False)
        smallest = test.detectable_error(np.array(list(z.values()))) if test else math.inf
        # An error also shows once more exact cells miss than their block may set aside.
        for block in blocks:
            tolerances = sorted(
                _relative_tolerance(comparisons[position])
                for position in block.members
                if position not in z and not isinstance(judgements[position].cell.number, Bound)
            )
            allowed = outliers_allowed(len(block.members))
            if len(tolerances) > allowed:
                smallest = min(smallest, tolerances[allowed])
        return smallest if smallest < math.inf else None

    def miss_probability(self, cell: PrintedCell, comparison: CellComparison) -> float:
        """Return the probability that a correct cell misses, by the bootstrap if there is one."""
        errors = self._bootstrap.get(id(comparison.computed.terms))
        if errors and cell.number and comparison.z is not None:
            return errors.miss_probability(comparison.computed, cell.number.unit)
        return comparison.miss_probability

    def _test_blocks(
        self, judgements: Sequence[Judgement], blocks: Sequence[Block], use_variants: bool
    ) -> list[BlockResult]:
        """Test all blocks against the stated method, or each against its variant."""
        comparisons = _comparisons(judgements, blocks, use_variants)
        test, z = self._joint_test(judgements, blocks, comparisons, use_variants)
        set_aside = [_cells_to_set_aside(block, judgements, comparisons) for block in blocks]
        all_set_aside = {position for positions in set_aside for position in positions}
        joint_failures = {}
        if test:
            is_set_aside = np.array([position in all_set_aside for position in z])
            joint_failures = test.failures(np.array(list(z.values())), is_set_aside)

        def is_gross(miss: int) -> bool:
            # A narrow miss of a simulated cell may be chance, and is left to the joint test.
            return test is None or miss not in z or abs(z[miss]) > test.outlier_limit

        results = []
        for number, block in enumerate(blocks):
            misses = [position for position in block.members if not comparisons[position].agrees]
            if block.name == NOT_COMPUTED:
                reason = NOT_COMPUTED
            elif any(is_gross(miss) for miss in misses if miss not in all_set_aside):
                reason = f"{len(misses)} of {len(block.members)} cells outside the tolerance"
            else:
                reason = joint_failures.get(number, "")
            calibration = ""
            if test and any(position in z for position in block.members):
                calibration = "draws" if test.uses_bootstrap else "bound"
            results.append(BlockResult(reason, set_aside[number], calibration))
        return results

    def _joint_test(
        self,
        judgements: Sequence[Judgement],
        blocks: Sequence[Block],
        comparisons: Mapping[int, CellComparison],
        use_variants: bool,
    ) -> tuple[JointTest | None, dict[int, float]]:
        """Return the test of the simulated cells, if there are any, and their z by position."""
        simulated, differences = {}, {}
        for number, block in enumerate(blocks):
            for position in block.members:
                cell, comparison = judgements[position].cell, comparisons[position]
                ours = comparison.computed
                if comparison.z is None or not cell.number or not isinstance(ours.value, float):
                    continue
                alternative = cell.computed[STATED if use_variants else block.variant].value
                if not (isinstance(alternative, float) and math.isfinite(alternative)):
                    alternative = ours.value
                differences[position] = cell.number.value - ours.value
                simulated[position] = SimulatedCell(
                    cell_index=self._indexes[position],
                    block=number,
                    value=ours.value,
                    se=ours.se,
                    se_paper=ours.se_paper,
                    rounding=ours.rounding,
                    unit=cell.number.unit,
                    alternative=alternative,
                    undisputed=not block.findings,
                    bootstrap=self._bootstrap.get(id(ours.terms)),
                )
        if not simulated:
            return None, {}
        positions = sorted(simulated)
        cells = tuple(simulated[position] for position in positions)
        test = self._joint_tests.get(cells)
        if test is None:
            designs_known = self.layout.samples is not None
            test = self._joint_tests[cells] = JointTest(cells, self._design_keys, designs_known)
        z = test.z(np.array([differences[position] for position in positions]))
        return test, dict(zip(positions, z.tolist(), strict=True))


def _fail_with_their_variant(
    blocks: Sequence[Block], results: Sequence[BlockResult]
) -> list[BlockResult]:
    """Fail a variant's diagnosed cells if its other cells fail: alone they may pass by chance."""
    failed_variants = {
        block.variant
        for block, result in zip(blocks, results, strict=True)
        if block.variant != STATED and not block.is_diagnosed and not result.passes
    }
    revised = []
    for block, result in zip(blocks, results, strict=True):
        if result.passes and block.variant in failed_variants:
            result = BlockResult("the variant's other cells fail", (), result.calibration)
        revised.append(result)
    return revised


def _comparisons(
    judgements: Sequence[Judgement], blocks: Sequence[Block], use_variants: bool
) -> dict[int, CellComparison]:
    return {
        position: judgements[position].comparisons[block.variant if use_variants else STATED]
        for block in blocks
        for position in block.members
    }


def _cells_to_set_aside(
    block: Block, judgements: Sequence[Judgement], comparisons: Mapping[int, CellComparison]
) -> tuple[int, ...]:
    """Return the misprints, the diagnosed cells that differ, and the worst few other misses."""
    explained, outliers = [], []
    for position in block.members:
        judgement, comparison = judgements[position], comparisons[position]
        if comparison.agrees or judgement.verdict == "variant":
            continue  # a cell that agrees with its variant is evidence, not an outlier
        diagnosis = diagnosis_in(judgement.scopes)
        if correction := judgement.correction:
            if compare(correction, judgement.cell.read(correction), comparison.computed).agrees:
                explained.append(position)
        elif diagnosis and diagnosis not in block.findings:
            explained.append(position)
        else:
            outliers.append(position)
    outliers.sort(key=lambda position: -abs(comparisons[position].z or math.inf))
    return tuple(sorted(explained + outliers[: outliers_allowed(len(block.members))]))


def _relative_tolerance(comparison: CellComparison) -> float:
    value = comparison.computed.value
    if isinstance(value, float) and 0 < abs(value) < math.inf and comparison.tolerance:
        return comparison.tolerance / abs(value)
    return math.inf
