"""What became of each box's order of stations."""

from collections.abc import Iterator, Sequence

from compiler.plan.model import Plan, Stop
from compiler.review.model import OrderEdit
from compiler.review.sides.pairs import box_pairs


def order_edits(old: Plan, new: Plan) -> Iterator[OrderEdit]:
    for boxes in box_pairs(old, new):
        if not (boxes.old and boxes.new) or boxes.old.stations == boxes.new.stations:
            continue
        before, after = (
            [Stop(stop.agency or new.id, stop.station) for stop in box.stations]
            for box in (boxes.old, boxes.new)
        )
        moved = set(before) ^ set(after)
        is_alone = len(moved) == 1 and _others(before, moved) == _others(after, moved)
        yield OrderEdit(
            new.id,
            boxes.new.id,
            line=new.source.locate((*boxes.new.at, "stations")),
            station=moved.pop() if is_alone else None,
            has_left=len(after) < len(before),
            first=after[0] if after and after[:1] != before[:1] else None,
            is_nearest=boxes.is_nearest,
        )


def _others(order: Sequence[Stop], moved: set[Stop]) -> list[Stop]:
    return [station for station in order if station not in moved]
