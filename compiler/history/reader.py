"""Reduces exports of past calls to counts of like calls."""

import itertools
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from compiler.findings import Position, refusal
from compiler.history.cells import value_at
from compiler.history.columns import Columns, KeptRows, Sample, find_columns
from compiler.history.dates import period_of, spell_span
from compiler.history.doubts import doubt_period, doubt_rows, is_day_first
from compiler.history.export import CallExport
from compiler.history.files import streamed
from compiler.history.joining import DayOfCalls, Joiner
from compiler.history.model import History, HistoryOptions
from compiler.history.rows import RowKinds
from compiler.plan.loader import Progress, no_progress
from compiler.plan.model import Plan
from compiler.words import plural

_SAMPLE_ROWS = 1000
_MOST_TALLIED_DAYS = 40_000
_GRAINS = {
    "number": "joined into calls by their number",
    "time": "joined into calls by their time, type and place",
    "whole": "each one call",
}
# By agency, the days that its history covers. None among them means that some are unknown.
_Covered = dict[str, set[object]]


class _FileRead(NamedTuple):
    """An empty name among the `agencies` stands for calls that may be anyone's."""

    name: str
    is_tally: bool
    agencies: set[str]


def read_history(
    request: HistoryOptions,
    plans: Sequence[Plan],
    agencies: Mapping[str, str],
    progress: Progress = no_progress,
) -> History:
    """`agencies` gives an agency's id by each of its spellings, in lower case."""
    history, covered = History(), _Covered()
    joiner, files = Joiner(history), list[_FileRead]()
    for owner, path in {path.resolve(): (a, path) for a, path in request.files}.values():
        with streamed(path, request.sheet, request.encoding) as whole:
            kept = KeptRows(whole.rows, request) if request.keep else None
            stream = whole._replace(rows=iter(kept or whole.rows))
            sample = list(itertools.islice(stream.rows, _SAMPLE_ROWS))
            columns = find_columns(stream.name, sample, request, plans)
            sample = [row for row in sample if row[0] > columns.row]
            by_column = not owner and _names_agencies(columns, sample, agencies)
            kinds = RowKinds(
                stream.name, columns, joiner, plans, owner, agencies if by_column else None
            )
            export = CallExport(stream, kinds, sample, request.repeats)
            export.read(progress)
        _finish(export, request, history, covered)
        owners = {past.agency for past in kinds.pasts}
        files.append(_FileRead(stream.name, columns.is_tally, owners))
        if kept:
            history.readings.append(f"  --keep leaves out {plural(kept.left_out, 'row')}.")
    joiner.finish()
    if not history.calls:
        hint = "check the values of --keep" if request.keep else ""
        raise refusal("bad-table", stream.name, "the history holds no calls", hint)
    lengths = {len(days) for days in covered.values()}
    if min(lengths) * 10 >= max(lengths) * 9 and all(None not in one for one in covered.values()):
        history.days = max(lengths)
    _doubt_overlap(files, history)
    return history


def _doubt_overlap(files: list[_FileRead], history: History) -> None:
    """A tally has no dates or call numbers, so nothing shows whether another file has its calls."""
    for one, other in itertools.permutations(files, 2):
        if one.is_tally and other.agencies & {"", *one.agencies}:
            message = f"calls that are both here and in {other.name} count twice"
            history.doubt(Position(one.name), message, "give only one of the two")
            history.days = None
            return


def _names_agencies(columns: Columns, sample: Sample, agencies: Mapping[str, str]) -> bool:
    """Whether a column says whose plan each row is for, and is not only the CAD's own word."""
    if (place := columns.places.get("agency")) is None:
        return False
    cells = {value_at(row, place).casefold() for _, row in sample}
    return columns.is_tally or (place not in columns.kept and not cells.isdisjoint(agencies))


def _finish(
    export: CallExport, request: HistoryOptions, history: History, covered: _Covered
) -> None:
    name, columns = export.stream.name, export.columns
    day_first = is_day_first(export, request, history)
    period = period_of(export.calls_by_day(day_first))
    grain = "each a count of calls" if "count" in columns.places else _GRAINS[export.grain]
    spans = period.spans
    dates = f", from {spell_span(range(spans[0].start, spans[-1].stop))}" if spans else ""
    history.roles |= {*columns.places, *columns.conditions}
    history.readings.append(f"{name}: {plural(export.rows, 'row')}, {grain}{dates}.")
    history.readings += [f"  {reading}" for reading in columns.readings()]
    history.warnings += export.stream.warnings
    doubt_rows(export, request, history)
    doubt_period(export, period, day_first, history)
    days = [DayOfCalls(day.number(day_first), rows.calls) for day, rows in export.days.items()]
    export.kinds.joiner.days.setdefault(export.kinds.owner, []).extend(days)
    for agency in {past.agency for past in export.kinds.pasts}:
        # A tally has no dates, so its days are taken to be its own.
        tallied = range(min(export.tallied_days.get(agency, 0), _MOST_TALLIED_DAYS))
        known = [*itertools.chain(*spans), *((name, day) for day in tallied)]
        covered.setdefault(agency, set()).update(known or [None])
