"""Reports the edits to a plan that are not answers to calls: wording, roster, settings and gaps."""

from collections.abc import Iterator, Set

from compiler.crosswalk.gaps import Gap, find_gaps
from compiler.findings import Position
from compiler.plan.model import Code, Plan
from compiler.review.changes import Change, Kind, Report, ReportRow, Section, shown
from compiler.review.entries import Edit, code_entry, edits, plan_entry
from compiler.review.orders import SHORT_ORDER, spell_order_edit
from compiler.review.respelling import SECTIONS, Rename
from compiler.words import listing

_WORDING = ("name", "description", "category", "notes", "source", "use_instead", "alarm_names")
_DISPATCH = ("upgrade_to", "hold_minutes", "default", "staffing", "aid_from")
_ROSTER = {"stations": "station", "units": "unit", "boxes": "box"}
_ADDRESS = ("street", "city", "state", "zip", "neris")


def report_renames(new: Plan, renames: list[Rename], report: Report) -> None:
    for rename in renames:
        noun, was, now = rename
        section = SECTIONS.get(noun, "conditions")
        name = was if rename.is_reuse else now
        at = (section, name if noun in SECTIONS else noun.removesuffix(" value"))
        field = section if noun in SECTIONS else f"conditions.{at[1]}"
        change = Change(new.id, None, "renamed", field, was, now, cause=new.source.locate(at))
        what = f"the {noun} {was} is now {now}"
        if rename.is_reuse:
            what = f'the {noun} {was} means something else now; the earlier one shows as "{now}"'
        report.add(change, Section.RENAMES, what)


def report_plan_edits(old: Plan, new: Plan, blamed: Set[Position], report: Report) -> None:
    """An edit to the roster or the priorities is a reduction if it is `blamed` for one."""
    for edit in edits(plan_entry(old), plan_entry(new)):
        _plan_edit(old, new, edit, blamed, report)
    before = [name for name in old.priorities if name in new.priorities]
    after = [name for name in new.priorities if name in old.priorities]
    if before != after:
        cause = new.source.locate(("priorities",))
        change = Change(new.id, None, "changed", "priorities", before, after, cause in blamed)
        report.add(
            change._replace(cause=cause), Section.DISPATCH, "the priorities change order", True
        )


def report_code_edits(plan: Plan, old: Code, new: Code, report: Report) -> None:
    for (key,), before, after in edits(code_entry(old), code_entry(new)):
        at = new.origin("alarms") if key == "alarm_names" else (*new.at, key)
        change = Change(
            plan.id, new.id, "changed", key, before, after, cause=plan.source.locate(at)
        )
        report.add(change, _section((key,)), f"{key}: {shown(before)} -> {shown(after)}")


def _section(path: tuple[str, ...]) -> Section:
    key = path[-1] if len(path) == 3 or path[0] == "agency" else path[0]
    if key in _WORDING:
        return Section.WORDING
    is_dispatch = key in _DISPATCH or (path[0] in _ROSTER and key not in _ADDRESS)
    return Section.DISPATCH if is_dispatch else Section.SETTINGS


def _plan_edit(old: Plan, new: Plan, edit: Edit, blamed: Set[Position], report: Report) -> None:
    path, before, after = edit
    if path[0] == "units" and path[2:] == ("available",):
        # An entry leaves the usual value out, and "(none)" would read as never available.
        before, after = before or "yes", after or "yes"
    is_whole = isinstance(before, dict) != isinstance(after, dict)
    kind: Kind = "changed" if not is_whole else "added" if before is None else "removed"
    is_deleted = kind == "removed" or not (after or path[1:])
    cause = (old if is_deleted else new).source.locate(path)
    reduces = path[0] in _ROSTER and kind != "added" and cause in blamed
    change = Change(new.id, None, kind, ".".join(path), before, after, reduces, cause=cause)
    subject = " ".join((_ROSTER[path[0]], *path[1:])) if path[0] in _ROSTER else change.field
    what = f"{subject} is {kind}" if is_whole else f"{subject}: {shown(before)} -> {shown(after)}"
    is_list = isinstance(before, list) and isinstance(after, list)
    if path[0] == "boxes" and is_list and max(len(before), len(after)) > SHORT_ORDER:
        what = f"{subject}: {_long_list(path[-1], before, after)}"
    report.add(change, _section(path), what)


def _long_list(key: str, before: list[str], after: list[str]) -> str:
    if key == "stations":
        return spell_order_edit(before, after)
    gone, came = (
        [item for item in a if item not in b] for a, b in ((before, after), (after, before))
    )
    return f"{shown(listing(gone, most=4))} -> {shown(listing(came, most=4))}"


def report_gaps(old: Plan, new: Plan, pairs: dict[str, str], report: Report) -> None:
    def open_gaps(plan: Plan, renamed: dict[str, str]) -> Iterator[tuple[object, Gap]]:
        for gap in find_gaps([plan]):
            if gap.accepted is None:
                code = renamed.get(gap.code or "", gap.code)
                yield (gap.kind, gap.standard, code, None if code else gap.type), gap

    before, after = dict(open_gaps(old, {})), dict(open_gaps(new, pairs))
    for verb, ours, theirs, found in (
        ("opens", after, before, report.opened),
        ("closes", before, after, report.closed),
    ):
        for gap in (gap for key, gap in ours.items() if key not in theirs):
            found.append(gap)
            standard = (gap.standard or "").upper()
            what = f"{verb} a gap: {f'{gap.kind} ({standard})' if gap.code else gap.message}"
            codes = (gap.code,) if gap.code else ()
            report.rows.append(
                ReportRow(Section.GAPS, new.id, what, "", codes, causes=_gap_line(old, new, gap))
            )


def _gap_line(old: Plan, new: Plan, gap: Gap) -> tuple[Position, ...]:
    for plan in (new, old):
        for code in plan.codes.values():
            if code.id == gap.code or (not gap.code and gap.type in (*code.nfirs, *code.neris)):
                return (plan.source.locate((*code.at, gap.standard or "")),)
    return ((new if new.accepted_gaps else old).source.locate(("accepted_gaps",)),)
