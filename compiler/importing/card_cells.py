"""Reads a box card's cells, in which a department's name stands for one of its units."""

import re
from collections import Counter

from compiler.importing.columns import TableColumn
from compiler.importing.entries import Entry, read_level
from compiler.importing.grids import TableGrid
from compiler.importing.parts import BLANK, one_line, whole
from compiler.importing.responses import CONDITIONAL, NOT_A_UNIT, NOTHING
from compiler.importing.rosters import Stations
from compiler.importing.vocabulary import Vocabulary
from compiler.plan.needs import Need, Option, merged
from compiler.reading.tables import Row, heading_words
from compiler.words import squashed

_ITEM = re.compile(
    r"(?:(?P<count>[0-9]{1,2})x? )?(?P<who>[^\W\d_][\w .'-]*?)"
    r"(?: ?\((?:(?P<times>[0-9]{1,2})|(?P<kind>[^()]+))\)| x ?(?P<by>[0-9]{1,2}))?"
)
_NAME = re.compile(r"[A-Z][A-Za-z.'-]+( [A-Z][A-Za-z.'-]*){0,3}")
_NO_AGENCY = re.compile(
    r"(?i)\b(tbd|tba|closest|nearest|next|any|all|see|call|page|notify|request|mutual|duty)\b"
)
_OF_AN_AGENCY = re.compile(r"(?i)\b(fire|v?fd|fpd|district|township|village|city|county)$")
# A unit that comes to the scene from its change of quarters is sent like any other.
_FROM_COVER = re.compile(r"(?i)\s+from\s+(cq|cover|change of quarters)\b")
_MOVE = re.compile(r"(?i)(?P<who>.+?) to (?P<station>[^\W_][\w .#'-]*?)(?: station)?")


class CardCells:
    """`neighbours` are the agencies that the cells name and the plan lacks."""

    def __init__(self, words: Vocabulary, stations: Stations, grid: TableGrid) -> None:
        self.words, self.stations = words, stations
        self.neighbours: dict[str, dict[str, str]] = {}
        # A remark is repeated down one column, but a department sends several kinds of unit.
        named = {
            (i, squashed(x)) for r in grid.rows for i, c in enumerate(r.cells) for x in _items(c)
        }
        self._columns_naming = Counter(item for _, item in named)

    def read(self, entry: Entry, column: TableColumn, row: Row) -> None:
        cell, words = row.cell(column.place), self.words
        if column.role == "ignore" or BLANK.fullmatch(cell) or NOTHING.fullmatch(cell):
            return
        column = column._replace(label=f"{column.label} at alarm {column.level}")
        if column.role in ("notify", "more"):
            read_level(entry, column, cell, words)
            return
        step = entry.ladder.step(column.level)
        is_plain = not CONDITIONAL.search(cell)
        for item in _items(cell) if is_plain else [one_line(cell)]:
            need = self._need(item, column, row) if is_plain else None
            if need is None:
                is_count = column.role == "matrix" and not words.notation.parse(item)[0]
                role = "cover" if column.role == "cover" else "matrix" if is_count else "send"
                read_level(entry, column._replace(role=role), whole(item), words)
            elif column.role == "cover":
                step.cover = merged((*step.cover, need))
            else:
                step.add([need])

    def _need(self, item: str, column: TableColumn, row: Row) -> Need | None:
        move = _MOVE.fullmatch(item) if column.role == "cover" else None
        if move and not self._is_station(move["station"]):
            return None
        option = self._option(move["who"] if move else item, column.unit)
        if option is None:
            return None
        station = move and (self.stations.known(item[move.start("station") :]) or move["station"])
        return Need((option,), at=self.stations.find(row, station) if station else "")

    def _is_station(self, text: str) -> bool:
        is_name = len(text.split()) <= 2 and not (NOT_A_UNIT.search(text) or text.islower())
        is_elsewhere = re.search(r"(?i)\b(scene|staging)\b", text)
        return bool(self.stations.known(text) or (is_name and not is_elsewhere))

    def _option(self, item: str, unit: tuple[str, str]) -> Option | None:
        words = self.words
        if own := words.unit(item):
            return Option(own, 1, True)
        if not (found := _ITEM.fullmatch(item)):
            return None
        who, number = found["who"], int(found["count"] or found["times"] or found["by"] or 1)
        stated = found["kind"]
        kind = (words.by_words(stated) or words.by_id(stated, False)) if stated else unit
        start, _, last = who.rpartition(" ")
        if start and number == 1 and re.fullmatch("[A-Z]{1,4}[0-9]{1,4}", last):
            agency = self._agency(start)
            return (
                Option(f"{agency}/{last}", 1, True) if agency and agency != words.agency else None
            )
        if start and not stated and squashed(who) not in words.agencies and words.by_words(last):
            who, kind = start, words.by_words(last)
        if not (kind and kind[0] and number and (agency := self._agency(who))):
            return None
        words.declare(*kind)
        return Option(f"{agency}/{kind[0]}", number)

    def _agency(self, name: str) -> str | None:
        if known := self.words.agencies.get(squashed(name)):
            return known
        if not _NAME.fullmatch(name) or self.words.by_words(name):
            return None
        if NOT_A_UNIT.search(name.replace("St", "")) or _NO_AGENCY.search(name):
            return None
        # A long name may be a remark, and "Oak RIT" may be a task, so they need more evidence.
        first, *rest = name.split()
        has_task = not first.isupper() and any(word.isupper() for word in rest)
        if (
            (rest[1:] or has_task)
            and self._columns_naming[squashed(name)] < 2
            and not _OF_AN_AGENCY.search(name)
        ):
            return None
        agency = heading_words(name.casefold()).replace(" ", "-")
        self.words.agencies[squashed(name)], self.neighbours[agency] = agency, {"name": name}
        return agency


def _items(cell: str) -> list[str]:
    # A line that starts in lower case goes on from the one above, as does the line after it.
    text = re.sub(r"\n([a-z]+)\n", r" \1 ", _FROM_COVER.sub("", cell))
    items = re.split(r"(?:[,;\n]|^&$)(?![^(]*\))", text, flags=re.M)
    return [one_line(item) for item in items if item.strip()]
