"""When two spellings of a label mean the same: MI_T and MI-T, β and beta, CP and cover."""

import contextlib
import functools
import re
import unicodedata
from collections.abc import Iterator

from lifetest.files.cells import text_of
from lifetest.files.numbers import DECIMAL_MARKS, canonical, plain_number

Words = tuple[str, ...]
Form = tuple[str, ...]  # the kind of likeness, then the label as that kind spells it

# Under the names of the R package rsimsum, where it has one.
_MEASURES = {
    "bias": "mean bias, average bias, bias in point estimate, empirical bias",
    "rbias": "relative bias, rel bias, rb, % bias, bias %, relative bias in point estimate",
    "absbias": "absolute bias",
    "empse": "empirical standard error, empirical se, ese, sd, esd, empirical sd, emp sd, "
    "standard deviation, empirical standard deviation",
    "var": "variance, empirical variance",
    "mse": "mean squared error, mean square error",
    "rmse": "root mse, √mse, root mean squared error, root mean square error",
    "modelse": "mod se, model based se, model based standard error, average model se, "
    "model standard error, ase, see, average se, avg se, mean se, average standard error",
    "relerror": "relative error in standard error, relative % error in standard error, "
    "relative % error in mod se, relative error in model se, relative error",
    "relprec": "relative precision, % gain in precision",
    "cover": "coverage, cov, cp, ecr, ecp, coverage probability, coverage rate, 95% coverage, "
    "95% cp, coverage 95%, ci coverage, 95% ci coverage, coverage of 95% ci, "
    "empirical coverage, coverage of nominal 95% confidence interval",
    "becover": "bccover, bias eliminated coverage, bias corrected coverage, "
    "bias eliminated coverage of nominal 95% confidence interval",
    "power": "rejection rate, rejection frequency, rejection, rej rate, edr, empirical power, "
    "empirical size, type i error, type i error rate, type 1 error, power of 5% level test",
    "thetamean": "average point estimate, mean estimate, average estimate",
    "thetamedian": "median point estimate, median estimate",
    "se2mean": "average variance",
    "se2median": "median variance",
    "nsim": "non missing point estimates/standard errors",
    "estimate": "est, value, coef, coefficient, point estimate",
    "se": "std error, standard error, std err",
    "pvalue": "p val, pr > t, pr > z",
}
RATES = ("cover", "becover", "power")

_WORD = re.compile(
    r"(?:(?<![^\W_])(?<!\))-)?(?:\d+(?:\.\d+)?|(?<!\w)\.\d+)(?:e[-+]?\d{1,3}(?!\w))?"
    r"|[^\W\d_]+|[%=+<>≤≥*'√∞†‡]|-(?=\s*$)"
)
_BARS = re.compile(r"\|([^|]{2,})\|")  # but not those of Pr(>|t|)
_SIGNS = str.maketrans("−–‐‑‒′’∗", "-----''*")


@functools.lru_cache(maxsize=100_000)
def words_of(text: str) -> Words:
    """Split a label into words, numbers and signs, in lower case and with Greek spelled out.

    Examples
    --------
    >>> words_of("Bias(β), n=5.0")
    ('bias', 'beta', 'n', '=', '5')
    """
    text = unicodedata.normalize("NFKC", text_of(text)).casefold().translate(_SIGNS)
    text = _BARS.sub(r" abs \1 ", text)
    return tuple(map(canonical, _WORD.findall(re.sub("[α-ω]", _spelled_out, text))))


def joined(words: Words) -> str:
    """Return words as one text in which spaces and punctuation no longer count."""
    return "".join(f"#{word}#" if is_numeral(word) else word for word in words)


def folded(text: str) -> str:
    """Return a heading without its letter case, spaces and punctuation."""
    return joined(words_of(text))


def caseless(text: str) -> str:
    """Return a label without its letter case, the width of its letters and a last full stop."""
    return canonical(unicodedata.normalize("NFKC", text_of(text)).casefold().removesuffix("."))


def is_numeral(word: str) -> bool:
    """Tell whether a word is a number."""
    return word.lstrip("-")[:1].isdecimal()


def forms_of_text(text: str) -> Iterator[Form]:
    """Yield what a label may be looked up by, the closest likeness first."""
    yield "exact", canonical(text)
    yield "case", text_of(text).casefold()
    digits = text_of(text).translate(_SIGNS)
    for mark in DECIMAL_MARKS:
        if plain := plain_number(digits.rstrip("% "), mark):
            for divisor in (100, 1) if digits.endswith("%") else (1,):
                yield "number", f"{float(plain) / divisor:.12g}"
    yield from forms_of_words(words_of(text))


def forms_of_words(words: Words) -> Iterator[Form]:
    """Yield what a run of words may be looked up by."""
    if not words:
        return
    yield "words", joined(words)
    if len(words) == 1 and is_numeral(words[0]):
        with contextlib.suppress(ValueError):
            yield "number", f"{float(words[0]):.12g}"
    if found := _measure_and_rest(words):
        yield "measure", *found
    for place in range(1, len(words)):
        if words[place] == "%" and is_numeral(number := words[place - 1]):
            for reading in (canonical(f"{float(number) / 100:.12g}"), number):
                yield "words", joined((*words[: place - 1], reading, *words[place + 1 :]))


def measure_named(text: str) -> str | None:
    """Return the usual name of the performance measure that a label is, if it is one.

    Examples
    --------
    >>> measure_named("Emp. SE"), measure_named("CP"), measure_named("bias_ML")
    ('empse', 'cover', None)
    """
    return _synonyms().get(folded(text))


def measure_in(text: str) -> tuple[str, str]:
    """Return the measure that a label begins or ends with, or "", and the rest of the label."""
    return _measure_and_rest(words_of(text)) or ("", folded(text))


def _measure_and_rest(words: Words) -> tuple[str, str] | None:
    for size in range(min(len(words), 12), 0, -1):
        for part, rest in ((words[:size], words[size:]), (words[-size:], words[:-size])):
            if measure := _synonyms().get(joined(part)):
                return measure, joined(rest)
    return None


@functools.cache
def _synonyms() -> dict[str, str]:
    return {
        folded(text): name
        for name, others in _MEASURES.items()
        for text in (name, *others.split(", "))
    }


def _spelled_out(letter: re.Match[str]) -> str:
    return f" {unicodedata.name(letter[0]).split()[-1].lower().replace('lamda', 'lambda')} "
