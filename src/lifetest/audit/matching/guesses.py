"""What the words around a table suggest where its labels are silent, and when not to trust it."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Sequence

from lifetest.audit.cells import PrintedCell
from lifetest.audit.matching.computed import Ours
from lifetest.audit.matching.pairs import Pair
from lifetest.audit.matching.prints import Label
from lifetest.audit.matching.scales import agrees
from lifetest.audit.matching.vocabulary import Vocabulary
from lifetest.audit.matching.words import folded, measure_in, measure_named
from lifetest.errors import InputError
from lifetest.files.cells import quote
from lifetest.files.grids import TextGrid

_HEAD_ROWS = 6
# One value: neither the first of a list, nor a part of a formula, nor a count of replications.
_SETTING = re.compile(
    r"(?<![\w/])([^\W\d]\w*) ?= ?([-−]?\d*\.?\d+%?)"
    r"(?![\w%/^(]|[.,]\d|,? (?:and |or |to |[-–×] )?[\d.…]|[-–]| (?:rep|sim|run|iter|Monte))"
)


def settings_in_caption(
    source: str, caption: str, named: Collection[str], vocabulary: Vocabulary
) -> dict[str, str]:
    """Return the values that a caption gives, as in "n = 20", to keys other than those named."""
    settings = {}
    for name, text in _SETTING.findall(caption):
        key = vocabulary.key_named(name)
        is_alone = len(re.findall(rf"\b{name} ?=", caption)) == 1
        if not key or key in named or not is_alone or key == name.swapcase():  # N is not n
            continue
        if (value := vocabulary.value(key, text)) is None:
            ours = vocabulary.ours
            raise InputError(
                f"{source}: the caption says {name} = {text}, but in {ours.sheet.source} {key} is "
                f"never that. If the caption means something else, pass "
                f"--where '{key}={ours.records[0][key]}' or the like"
            )
        settings[key] = value
    return settings


def meaning_of_se(sheet: TextGrid, ours: Ours) -> dict[str, str]:
    """Return the quantity that a column "SE" holds, if its neighbours show that it is one.

    Beside the standard deviation of the estimates it is their mean standard error, and beside
    that it is their standard deviation.
    """
    computed = {measure_named(name): name for name in map(ours.quantity, ours.records)}
    for line in sheet.lines[:_HEAD_ROWS] if "se" not in computed else ():
        # ESE is the empirical standard error to some authors, and the estimated one to others.
        counts = Counter(measure_named(text) for text in line.cells if folded(text) != "ese")
        for printed, other in (("empse", "modelse"), ("modelse", "empse")):
            if counts["se"] == counts[printed] > 0 == counts[other] and other in computed:
                return {t: computed[other] for t in line.cells if measure_named(t) == "se"}
    return {}


def refuse_failed_guesses(
    cells: Sequence[PrintedCell],
    pairs: Sequence[Pair],
    ours: Ours,
    told: Collection[str],
    guessed: Collection[str],
) -> None:
    """Refuse to call cells wrong whose heading may name another quantity than ours.

    `told` are the labels that the user has translated, and `guessed` those that we have.
    """
    under = defaultdict(list)
    settled = {*map(folded, told)}
    for cell, pair in zip(cells, pairs, strict=True):
        for label in pair.cell.labels if cell.number and pair.cell.at else ():
            is_guess = label.text in guessed or _may_be_another(label, pair, ours)
            if is_guess and folded(label.text) not in settled:
                under[label.text, ours.quantity(pair.stated[0])].append(cell)
    for (text, quantity), own in under.items():
        failed = [cell for cell in own if not agrees(cell)]
        # An absolute bias is our bias wherever that is positive, so one failure is a sign.
        is_changed = measure_in(text)[0] == "absbias"
        if 2 * len(failed) > len(own) or (failed and is_changed):
            raise InputError(
                f"{failed[0].place}: the prints under {quote(text)} are not our {quote(quantity)}, "
                f"and may be another quantity. If they are the same one, pass "
                f"--same {quote(f'{text}={quantity}')}; if not, compute it or pass --skip"
            )


def _may_be_another(label: Label, pair: Pair, ours: Ours) -> bool:
    measure = measure_in(ours.quantity(pair.stated[0]))[0]
    if measure == "bias" and measure_named(label.text) == "rbias":
        return True  # Bias (%) may be 100 times the bias, or its share of the true value
    if measure in ("", "estimate") or ours.measure in pair.settings or label not in pair.unused:
        return False
    is_heading = label.text == pair.cell.record["heading"]
    return is_heading or (not label.in_row and bool(measure_in(label.text)[0]))
