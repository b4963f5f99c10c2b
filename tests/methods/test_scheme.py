import pytest
from hypothesis import given
from hypothesis import strategies as st

from lifetest.errors import InputError
from lifetest.methods.samples.scheme import Scheme


@given(st.sets(st.integers(1, 30), min_size=1), st.integers(0, 5))
def test_every_unit_is_observed_missed_or_running(ranks, running):
    scheme = Scheme(max(ranks) + running, tuple(sorted(ranks)))
    assert scheme.seen + scheme.missed.sum() + scheme.running == scheme.n
    assert scheme.is_type_two == (not scheme.missed.any())


def test_runs_alternate_between_unobserved_and_observed():
    assert Scheme.from_runs(1, 2, 1, 1, 2, 1, 3) == Scheme(11, (2, 3, 5, 8))


@pytest.mark.parametrize(
    ("ranks", "cause"),
    [((), "at least one"), ((0, 1), "between"), ((1, 6), "between"), ((2, 2), "2 follows 2")],
)
def test_an_impossible_scheme_is_refused(ranks, cause):
    with pytest.raises(InputError, match=cause):
        Scheme(5, ranks)
