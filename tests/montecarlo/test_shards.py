from hypothesis import given
from hypothesis import strategies as st

from lifetest.montecarlo.shards import batches_of_part
from lifetest.montecarlo.streams import stream


@given(st.lists(st.integers(100, 9000), min_size=1, max_size=5), *[st.integers(1, 12)] * 2)
def test_any_number_of_jobs_runs_each_design_s_shards_once_and_in_order(counts, parts, length):
    batches = [
        b for part in range(parts) for b in batches_of_part(counts, 1000, part, parts, length)
    ]
    for batch in batches:  # which shards are merged first must not depend on the jobs
        assert len({(shard.design, shard.number // length) for shard in batch}) == 1
        assert batch[0].number % length == 0
    dealt = [shard for batch in batches for shard in batch]
    for design, count in enumerate(counts):
        own = [(shard.number, shard.size) for shard in dealt if shard.design == design]
        alone = [(shard.number, shard.size) for (shard,) in batches_of_part([count], 1000, 0, 1)]
        assert own == alone
        assert sum(size for _, size in own) == count
        assert max(size for _, size in own) < 1500


def test_every_part_of_a_stream_s_name_counts():
    names = [(1, "a", {"n": 1}, 0), (2, "a", {"n": 1}, 0), (1, "b", {"n": 1}, 0)]
    names += [(1, "a", {"n": 2}, 0), (1, "a", {"n": 1}, 1)]
    assert len({stream(*name).random() for name in names}) == len(names)
