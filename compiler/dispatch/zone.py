"""A box as the roster sees it: which crews can meet each want there, and how far away they are."""

import itertools
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from compiler.dispatch.demand import Pick, Want
from compiler.dispatch.fleet import ANYBODY, House, Roster, members

_ANYBODY = 1 << ANYBODY
_LONG_QUEUE = 16


class Kind(NamedTuple):
    """Crews that some wants cannot tell apart. `meets` has each want's option, or else -1."""

    meets: tuple[int, ...]
    crews: int


class Queue(NamedTuple):
    """Crews, nearest first. `reach[n]` is the sum of the first n distances."""

    crews: list[int]
    distances: list[int]
    reach: list[int]


_NOBODY = Queue([], [], [0])


class Zone:
    """Without houses nothing is nearer than anything else, and only named units are known."""

    def __init__(
        self, roster: Roster, houses: Sequence[House], absent: Collection[str] = ()
    ) -> None:
        self.roster, self.houses, self.absent = roster, houses, absent
        out = [unit for label in absent for unit in roster.labelled(label)]
        self._absent_units, self._absent_crews = {u.index for u in out}, {u.crew for u in out}
        self.in_order = 0
        for house in houses:
            self.in_order |= house.crews
        self._options: dict[Want, list[int]] = {}
        self._eligible: dict[Want, int] = {}
        self._kinds: dict[tuple[Want, ...], list[Kind]] = {}
        self._queues: dict[int, tuple[int, Queue]] = {}

    def options(self, want: Want) -> list[int]:
        """For each option of a want, the crews that can meet it here."""
        if (found := self._options.get(want)) is None:
            found = self._options[want] = []
            for option, supply in zip(want.options, want.supplies, strict=True):
                if supply is None or (option.is_generic and not self.houses):
                    is_absent = option.named and option.unit.casefold() in self.absent
                    found.append(0 if is_absent else _ANYBODY)
                    continue
                crews = supply.crews & self.in_order if option.is_generic else supply.crews
                for crew in self._absent_crews:
                    if all(unit.index in self._absent_units for unit in supply.units.get(crew, ())):
                        crews &= ~(1 << crew)
                found.append(crews & ~want.barred)
        return found

    def eligible(self, want: Want) -> int:
        if (crews := self._eligible.get(want)) is None:
            crews = 0
            for option in self.options(want):
                crews |= option
            self._eligible[want] = crews
        return crews

    def kinds(self, wants: tuple[Want, ...]) -> list[Kind]:
        if (found := self._kinds.get(wants)) is None:
            split: list[tuple[tuple[int, ...], int]] = [((), -1)]
            for want in wants:
                finer = []
                for meets, crews in split:
                    for index, able in enumerate(self.options(want)):
                        if crews & able:
                            finer.append(((*meets, index), crews & able))
                            crews &= ~able
                    if crews:
                        finer.append(((*meets, -1), crews))
                split = finer
            # The last holds the crews that meet no want.
            found = self._kinds[wants] = [Kind(*kind) for kind in split[:-1]]
        return found

    def queue(self, crews: int, size: int) -> Queue:
        """At least the first `size` of these crews, if there are so many."""
        known_size, found = self._queues.get(crews, (-1, _NOBODY))
        if known_size < size:
            # Asked for a second time, it is made long enough for most of what will follow.
            size = size if known_size < 0 else max(size, _LONG_QUEUE)
            listed: list[int] = []
            distances: list[int] = []
            for distance, house in enumerate(self.houses):
                if housed := house.crews & crews:
                    for crew in house.listed:
                        if housed >> crew & 1:
                            listed.append(crew)
                            distances.append(distance)
                    if len(listed) >= size:
                        break
            else:
                listed += members(crews & ~self.in_order & ~_ANYBODY)
                listed += [ANYBODY] * (size if crews & _ANYBODY else 0)
                distances += [len(self.houses)] * (len(listed) - len(distances))
            found = Queue(listed, distances, [0, *itertools.accumulate(distances)])
            self._queues[crews] = size, found
        return found

    def pick(self, want: Want, option: int, crew: int) -> Pick:
        supply = want.supplies[option]
        if crew == ANYBODY or supply is None:
            return None, option
        if not self.absent:
            return supply.units[crew][0].index, option
        return next(
            u.index for u in supply.units[crew] if u.index not in self._absent_units
        ), option

    def has_plenty(self, most: Mapping[Want, int], spare: int = 0) -> bool:
        """Whether every slot finds a crew, whatever the others take and with `spare` units away.

        False proves nothing: the slots may still all be filled.
        """
        return not self.doubtful(most, most, spare)

    def scarce(
        self, level: Mapping[Want, int], before: Counter[Want], spare: int = 0
    ) -> list[Want]:
        """The wants of one level that counting cannot prove filled, after those of `before`.

        A level fills as many slots as it can, so a want with plenty gives way to the others.
        """
        left = list(level)
        while True:
            rivals = {**before, **{want: before[want] + level[want] for want in left}}
            doubtful = self.doubtful(left, rivals, spare)
            if len(doubtful) in (0, len(left)):
                return doubtful
            left = doubtful

    def doubtful(
        self, wants: Iterable[Want], most: Mapping[Want, int], spare: int = 0
    ) -> list[Want]:
        """Those of `wants` that the others in `most` might leave short."""
        rivals, found = _rivals(tuple(most)), []
        for want in wants:
            crews = alone = self.eligible(want)
            if crews & _ANYBODY and not (spare and any(option.named for option in want.options)):
                continue
            needed = most[want] + spare
            surplus = crews.bit_count() - needed
            if surplus >= sum(map(most.__getitem__, rivals[want])):
                continue
            for other in rivals[want]:
                shared = crews & self.eligible(other)
                alone &= ~shared
                surplus -= min(most[other], shared.bit_count())
            if surplus < 0 and alone.bit_count() < needed:
                found.append(want)
        return found


@lru_cache(maxsize=256)
def _rivals(wants: tuple[Want, ...]) -> dict[Want, list[Want]]:
    """For each want, the others that some crew of the fleet can also meet."""
    return {
        want: [other for other in wants if other is not want and other.crews & want.crews]
        for want in wants
    }
