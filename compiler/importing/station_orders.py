"""Reads each box's order of stations, and its location."""

import re

from compiler.findings import refusal
from compiler.importing.grids import TableGrid
from compiler.importing.headings import due_number
from compiler.importing.locations import Locations
from compiler.importing.parts import BLANK, PlanPart, one_line, whole
from compiler.importing.rosters import Stations, keyed_rows, plain_columns
from compiler.importing.vocabulary import Ids, Vocabulary
from compiler.reading.tables import Row, Table, heading_words
from compiler.words import squashed

_NEAREST = "The table has no orders, so each new box gets `stations: nearest`."


class Orders:
    def __init__(self, words: Vocabulary) -> None:
        self.part, self.words = PlanPart("boxes"), words
        self.stations, self.boxes = (
            Stations(words.plan, self.part),
            Ids(words.plan.get("boxes", ())),
        )

    def box_rows(self, grid: TableGrid, place: int) -> list[tuple[Row, str]]:
        rows = list(keyed_rows(grid, place, self.part))
        written = {text for _, text in rows}
        boxes = [(r, self.boxes.find(text, written) or self.boxes.add(text)) for r, text in rows]
        self.part.first_rows |= {box: row for row, box in reversed(boxes)}
        return boxes

    def stop(self, row: Row, text: str) -> str:
        owner, slash, station = text.partition("/")
        is_unknown = slash and squashed(owner) not in self.words.agencies
        if is_unknown and (own := self.stations.known(station.strip())):
            message = f"no agency is called {owner}, so its stations are read as the plan's own"
            self.part.flag(row, message, f"if they are not, add {owner} to neighbours")
            return own
        if slash:
            return f"{self.words.agencies.get(squashed(owner), owner.strip())}/{station.strip()}"
        unit = self.words.plan.get("units", {}).get(self.words.unit(text), {})
        if "station" in unit and not self.stations.known(text):
            self.part.flag(row, "a unit is read as its station, whose other units come with it")
            return str(unit["station"])
        return self.stations.find(row, text)

    def items(self, cell: str) -> list[str]:
        if self.stations.known(cell):
            return [cell]
        is_numbers = re.fullmatch(r"[0-9]+([ /-]+[0-9]+)+", cell)
        items = re.split(r"[ /-]+" if is_numbers else r"[,;\n>]", cell)
        return [whole(one_line(item)) for item in items if not BLANK.fullmatch(item.strip())]


def read_boxes(table: Table, grid: TableGrid, words: Vocabulary) -> PlanPart:
    orders = Orders(words)
    part = orders.part
    conditions = {heading_words(name): name for name in words.plan.get("conditions", ())}
    tested = {
        i: conditions[w]
        for i, h in enumerate(grid.headings)
        if (w := heading_words(h)) in conditions
    }
    roles = plain_columns(table, grid, part, ("box",), dict.fromkeys(tested, "condition"))
    if not {"station", "latitude", "location"} & set(roles.values()):
        message, hint = "no column holds the station", 'use --column station="HEADING"'
        raise refusal("bad-table", table.position(grid.start), message, hint)
    locations = Locations(table, part, roles, grid.chosen)
    place = {role: at for at, role in roles.items()}
    due = [at for at, role in roles.items() if role == "station"]
    if all(due_number(grid.headings[at]) for at in due):
        due.sort(key=lambda at: due_number(grid.headings[at]))
    for row, box in orders.box_rows(grid, place["box"]):
        cells = [row.cell(at) for at in due]
        if any(map(part.is_mangled, cells)):
            message = f"row {row.number}: Excel has turned the stations into a date or a number"
            raise refusal("bad-table", table.position(row), message, "retype them as text")
        stops = [orders.stop(row, item) for cell in cells for item in orders.items(cell)]
        if len(set(stops)) < len(stops):
            part.flag(row, "a station is listed twice, so its first place is kept")
        keys = {"name": one_line(row.cell(place["name"])) if "name" in place else ""}
        values = {name: row.cell(at) for at, name in tested.items() if row.cell(at)}
        entry = {**keys, "stations": list(dict.fromkeys(stops)), "conditions": values}
        entry = {key: value for key, value in entry.items() if value} | locations.of(row)
        if not due and "location" in entry and box not in words.plan.get("boxes", ()):
            entry["stations"] = "nearest"
            part.readings += [_NEAREST] if _NEAREST not in part.readings else []
        if not (stops or (not due and "location" in entry)):
            part.flag(row, f"the box has no {'stations' if due else 'location'}, so it is left out")
        elif part.entries.setdefault(box, entry) != entry:
            message = f"row {row.number}: box {box} has an earlier row that differs"
            hint = "remove one, or add a column of each station's place and use --as distances"
            raise refusal("bad-table", table.position(row), message, hint)
    return part
