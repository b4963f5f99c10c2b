import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import special, stats

from lifetest.methods.numerics.batches import block_sizes, row_blocks
from lifetest.methods.numerics.quadrature import gauss_legendre
from lifetest.methods.numerics.roots import quantile_from_tail


@given(st.integers(0, 200), st.integers(1, 50), st.integers(1, 500))
def test_blocks_hold_each_row_once_and_keep_to_their_size(rows, width, values):
    blocks = [range(block.start, block.stop) for block in row_blocks(rows, width, values=values)]
    assert [row for block in blocks for row in block] == list(range(rows))
    assert all(len(block) == 1 or len(block) * width <= values for block in blocks)


def test_no_draws_take_no_block():
    assert block_sizes(0, 10) == []


@pytest.mark.parametrize("nodes", [1, 32, 256])
def test_the_gauss_legendre_rule_is_scipys(nodes):
    expected = special.roots_sh_legendre(nodes)
    assert np.array(gauss_legendre(nodes)) == pytest.approx(np.array(expected), abs=1e-13)


@pytest.mark.parametrize("distribution", [stats.gamma(0.2), stats.lognorm(0.01), stats.pareto(0.5)])
@pytest.mark.parametrize("level", [0.001, 0.5, 0.999])
@pytest.mark.parametrize("start", [1e-20, 1e20])
def test_a_quantile_is_found_from_far_away(distribution, level, start):
    quantile = quantile_from_tail(
        lambda x: (distribution.sf(x), distribution.pdf(x)), level, start=start, tolerance=1e-6
    )
    assert quantile == pytest.approx(distribution.ppf(level), rel=1e-9, abs=0)


def test_a_quantile_is_found_without_a_density():
    quantile = quantile_from_tail(lambda x: (np.exp(-x), 0.0), 0.5, start=1.0, tolerance=1e-5)
    assert quantile == pytest.approx(np.log(2), rel=1e-9)
