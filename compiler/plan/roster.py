"""Builds stations, units and boxes."""

from compiler.plan.model import Box, Location, Station, Stop, Unit
from compiler.plan.recipe import ALWAYS, When
from compiler.plan.recipe_book import RecipeBook
from compiler.plan.scope import PlanScope, Raw, capabilities, each, is_true, number, texts
from compiler.reading.document import KeyPath

_WORDING = ("name", "street", "city", "state", "zip")


def build_stations(scope: PlanScope, data: Raw) -> dict[str, Station]:
    return {
        name: Station(
            name, **{k: raw.get(k, "") for k in _WORDING}, location=_location(scope, raw, at)
        )
        for name, raw, at in scope.section("station", data, "stations")
    }


def _location(scope: PlanScope, raw: Raw, at: KeyPath) -> Location | None:
    if len(given := raw.get("location") or ()) != 2 or None in given:
        return None
    location = Location(*map(float, given))
    if abs(location.latitude) <= 90 and abs(location.longitude) <= 180:
        return location
    message = f"[{', '.join(given)}] is no place on earth"
    hint = "write [latitude, longitude], in that order and in degrees"
    scope.error("bad-value", (*at, "location"), message, hint)
    return None


def _by_station(scope: PlanScope, table: Raw, at: KeyPath) -> dict[Stop, float]:
    found = {}
    for text, value in table.items():
        stop = _spelled_stop(scope, text).folded(scope.notation.agency)
        if stop in found:
            scope.error("duplicate-id", (*at, text), f"station {text} is given twice", key=True)
        found[stop] = float(value)
    return found


def build_units(scope: PlanScope, data: Raw) -> dict[str, Unit]:
    units = {}
    crews: dict[str, Unit] = {}
    for name, raw, at in scope.section("unit", data, "units"):
        types = [scope.unit_type(*typed) for typed in each(raw.get("types"), (*at, "types"))]
        unit = units[name] = Unit(
            id=name,
            name=raw.get("name", ""),
            station=scope.find("station", raw.get("station"), (*at, "station")),
            types=texts(types),
            capabilities=capabilities(raw.get("capabilities")),
            staffing=number(raw.get("staffing")),
            crew=raw.get("crew", ""),
            neris=raw.get("neris", ""),
            aliases=texts(raw.get("aliases")),
            available=_available(scope, raw.get("available", "yes"), (*at, "available")),
        )
        mate = crews.setdefault(unit.crew.casefold(), unit)
        if unit.crew and mate.station != unit.station:
            message = f"{name} shares a crew with {mate.id}, which is at another station"
            scope.error("bad-value", (*at, "crew"), message, "give each crew its own name")
    return units


def _available(scope: PlanScope, raw: str | Raw, at: KeyPath) -> When | None:
    if isinstance(raw, dict):
        return scope.when(raw, at)
    return ALWAYS if is_true(raw) else None


def build_boxes(
    scope: PlanScope, data: Raw, book: RecipeBook
) -> tuple[dict[str, Box], dict[Stop, KeyPath]]:
    """The boxes, and each station that they list with the first place that does so."""
    boxes: dict[str, Box] = {}
    places: dict[Stop, KeyPath] = {}
    known: dict[str, Stop] = {}
    folded: dict[str, Stop] = {}
    for name, raw, at in scope.section("box", data, "boxes"):
        is_nearest = raw.get("stations") == "nearest"
        listed = () if is_nearest else raw.get("stations", ())
        for index, text in enumerate(listed):
            if text is not None and text not in known:
                place = (*at, "stations", index)
                if stop := _stop(scope, text, place):
                    known[text] = folded.setdefault(str(stop).casefold(), stop)
                    places.setdefault(known[text], place)
        stops = [known[text] for text in listed if text in known]
        if len(set(stops)) < len(stops):
            for index, text in enumerate(listed):
                if text in known:
                    noun = f"station of box {name}:"
                    scope.declare(noun, str(known[text]), (*at, "stations", index))
        conditions = scope.when(raw.get("conditions"), (*at, "conditions"))
        cards, recipes = book.cards(raw.get("cards", {}), at)
        order = tuple(dict.fromkeys(stops))
        minutes, miles = (
            _by_station(scope, raw.get(k, {}), (*at, k)) for k in ("minutes", "miles")
        )
        boxes[name] = Box(
            id=name,
            at=at,
            name=raw.get("name", ""),
            stations=order,
            conditions=conditions,
            cards=cards,
            recipes=recipes,
            location=_location(scope, raw, at),
            minutes=minutes,
            miles=miles,
            is_nearest=is_nearest,
        )
    return boxes, places


def _stop(scope: PlanScope, text: str, at: KeyPath) -> Stop | None:
    if (stop := _spelled_stop(scope, text)).agency:
        return stop
    own = scope.find("station", text.rpartition("/")[2].strip(), at)
    return Stop("", own) if own else None


def _spelled_stop(scope: PlanScope, text: str) -> Stop:
    owner, _, station = (part.strip() for part in text.rpartition("/"))
    agency = scope.spelled("agency", owner)
    if owner and agency.casefold() != scope.notation.agency.casefold():
        return Stop(agency, scope.spelled(f"{agency.casefold()} station", station))
    return Stop("", scope.spelled("station", station))
