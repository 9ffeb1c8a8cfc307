import pytest

from compiler.dispatch.ways import too_many_ways, ways
from compiler.plan.needs import Need, Option


def choice(number):
    return Need((Option(f"A{number}"), Option(f"B{number}")))


# Like choices differ only in how many go each way: three of them have 4 ways, and four have 5.
@pytest.mark.parametrize(("alike", "count"), [(3, 4 * 2**6), (4, 5 * 2**6)])
def test_like_choices_count_once_toward_the_limit_of_256(alike, count):
    needs = (*[choice(0)] * alike, *map(choice, range(1, 7)))
    assert len({frozenset(way) for way in ways(needs)}) == count
    assert too_many_ways(needs) == (count > 256)
