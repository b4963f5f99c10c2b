"""What section 6.1 compares. Our results and the printed tables are held to the same pairs."""

from collections.abc import Collection, Iterator, Sequence
from typing import Literal, NamedTuple

from lifetest.papers.hashem2023.designs import FINITE_PREDICTORS
from lifetest.papers.hashem2023.tables import PredictionRow

TABLES_BY_CYCLES = {1: ("table05", "table06", "table07"), 2: ("table08", "table09", "table10")}
SIGNIFICANCE_LEVEL = 0.05  # the paper's, for the test of fit in section 5.2
RIVALS_OF_BUP = tuple(name for name in FINITE_PREDICTORS if name != "bup")  # item 1
RIVALS_OF_SEL = ("linex_0.5", "ge_-0.5")  # item 2


class Trend(NamedTuple):
    """An item of section 6.1: a quantity increases, or decreases, with s or with the stress."""

    item: int
    quantity: str
    along: Literal["s", "p"]
    increases: bool

    @property
    def name(self) -> str:
        """The name of its claim."""
        return f"{self.quantity}_with_{'s' if self.along == 's' else 'stress'}"

    @property
    def predictors(self) -> tuple[str, ...]:
        """The predictors of which it speaks."""
        return ("cpi",) if self.quantity == "length" else FINITE_PREDICTORS

    def steps(
        self, rows: Collection[PredictionRow], stress: Sequence[float]
    ) -> Iterator[tuple[PredictionRow, PredictionRow, int]]:
        """Yield each row, the row before it, and the sign that the trend gives their difference."""
        for row in rows:
            previous = row._replace(**{self.along: getattr(row, self.along) - 1})
            if previous in rows:
                is_step_up = self.along == "s" or stress[row.p - 1] > stress[previous.p - 1]
                yield row, previous, 1 if is_step_up == self.increases else -1


ERROR_TRENDS = (
    Trend(3, "mspe", "s", increases=True),
    Trend(3, "bias", "s", increases=True),
    Trend(4, "mspe", "p", increases=False),
    Trend(4, "bias", "p", increases=True),
)
LENGTH_TRENDS = (
    Trend(6, "length", "p", increases=False),
    Trend(7, "length", "s", increases=True),
)
