"""Works out everything that differs between two sets of plans."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace

from compiler.dispatch.dispatcher import Dispatcher, Dispatchers
from compiler.dispatch.fleet import Fleet
from compiler.dispatch.ladders import Ladders
from compiler.findings import Finding, raise_errors
from compiler.plan.loader import Progress, Project, no_progress
from compiler.plan.model import Plan
from compiler.plan.sections import build_plan
from compiler.plan.travel import with_nearest
from compiler.review.agencies import members, pair_agencies, reached
from compiler.review.boxes import compare_boxes
from compiler.review.calls import Comparison, Shared
from compiler.review.changes import Change, Kind, Report, Section
from compiler.review.codes import compare_codes, report_added, report_removed
from compiler.review.depth import compare_depth
from compiler.review.pairs import code_pairs
from compiler.review.plan_edits import report_gaps, report_plan_edits, report_renames
from compiler.review.renames import pair_codes
from compiler.review.respelling import SECTIONS, Rename, find_renames, respelling
from compiler.review.roster_edits import RosterEdits
from compiler.review.sides import Side, open_sides
from compiler.review.standards import compare_standards
from compiler.review.targets import chosen, compare_fallbacks, compare_settings
from compiler.review.templates import edited_templates
from compiler.targets.catalogue import Catalogue
from compiler.words import listing


@dataclass
class Diff:
    """A report, and the comparisons behind it, on which past calls can be priced."""

    report: Report
    comparisons: list[tuple[Comparison, Mapping[str, str]]] = field(default_factory=list)
    # What each side is, and by id the names of the agencies whose own files differ.
    revisions: tuple[str, str] = ("", "")
    editors: dict[str, str] = field(default_factory=dict)


def diff(
    old: str,
    new: str | None = None,
    plans: str = "agencies",
    progress: Progress = no_progress,
    everyone: bool = False,
) -> Diff:
    """Only the agencies that the change can reach are loaded, unless `everyone` is wanted."""
    with open_sides(old, new, plans, progress) as (before, after):
        edited = edited_templates(before.templates, after.templates)
        everyone = everyone or bool(edited)
        wanted = {*before.sources, *after.sources} if everyone else reached(before, after)
        wanted |= {before.named, after.named}
        pairs = [pair for pair in pair_agencies(before, after) if not wanted.isdisjoint(pair)]
        before.load({agency for agency, _ in pairs if agency})
        after.load({agency for _, agency in pairs if agency})
        raise_errors(
            f for found in (*after.unreadable.values(), *after.errors.values()) for f in found
        )
        report = Report(notes=after.notes)
        plans_to_compare = _comparable(before, after, pairs, report)
        lone = _lone_bases(before, after)
        found = compare_projects(
            before.project, after.project, plans_to_compare, after.catalogue, report, progress, lone
        )
        found.revisions, found.editors = (before.title, after.title), _editors(plans_to_compare)
        if not before.errors and (edited or after.project.shares_a_cad):
            # Imported here, since it brings in Jinja, which most diffs do not need.
            from compiler.review.built_files import compare_systems, compare_templates

            compare_templates(before, after, edited, report)
            compare_systems(before, after, report)
    report.changes.sort(key=lambda change: not change.reduces)
    return found


def _editors(pairs: list[tuple[Plan | None, Plan | None]]) -> dict[str, str]:
    texts = [[one and one.source.documents[0].text for one in pair] for pair in pairs]
    edited = (now or was for (was, now), (old, new) in zip(pairs, texts, strict=True) if old != new)
    return {plan.id: plan.name for plan in edited if plan}


def _comparable(
    old: Side, new: Side, pairs: list[tuple[str | None, str | None]], report: Report
) -> list[tuple[Plan | None, Plan | None]]:
    """The plans of each pair of agencies. What cannot be compared is reported."""
    for doubt in old.doubts:
        change = Change(
            "", None, "changed", "plan", doubt.message, None, True, cause=doubt.position
        )
        report.add(change, Section.DISPATCH, doubt.full_message)
    unreadable = {path.stem.casefold(): found for path, found in old.unreadable.items()}
    found: list[tuple[Plan | None, Plan | None]] = []
    for old_id, new_id in pairs:
        was, now = old.project.by_id.get(old_id or ""), new.project.by_id.get(new_id or "")
        errors = old.errors.get(old_id or "")
        if now and not old_id:
            errors = unreadable.pop(now.source.path.stem.casefold(), None)
        if errors:
            _cannot_compare(now.id if now else old_id or "", errors[0], report)
        else:
            found.append((was, now))
    for name, errors in unreadable.items() if old.is_file or not new.is_file else ():
        _cannot_compare(name, errors[0], report)
    return found


def _lone_bases(old: Side, new: Side) -> set[str]:
    """A base plan counts through its members. A named one that has none is compared itself."""
    named = {side.named for side in (old, new) if side.named}
    return named if not members(old, named) & members(new, named) else set()


def compare_projects(
    old: Project,
    new: Project,
    pairs: list[tuple[Plan | None, Plan | None]],
    catalogue: Catalogue,
    report: Report,
    progress: Progress = no_progress,
    lone_bases: Collection[str] = (),
) -> Diff:
    both = {was: now for was, now in pairs if was and now}
    both |= {
        was: new.by_id[key]
        for key, was in old.by_id.items()
        if key in new.by_id and was not in old.found
    }
    renames = find_renames(list(both.items()), (p for p in old.by_id.values() if p not in both))
    agencies = {was.id.casefold(): now.id for was, now in both.items() if was.id != now.id}
    restated = {
        plan: build_plan(plan.source, spelling)[0]
        if (spelling := respelling(plan, renames, agencies))
        else plan
        for plan in old.by_id.values()
    }
    by_id = {plan.id.casefold(): plan for plan in restated.values()}
    restated |= {
        was: with_nearest(one, by_id)[0] for was, one in restated.items() if one is not was
    }
    by_id = {plan.id.casefold(): plan for plan in restated.values()}
    ladders = Ladders()
    first, second = Dispatchers(replace(old, by_id=by_id), ladders), Dispatchers(new, ladders)
    roster_edits = RosterEdits(first.fleet, second.fleet)
    shared: Shared = {}
    found = Diff(report)
    for done, (was, now) in enumerate(pairs):
        progress("Comparing", done, len(pairs))
        if was and now and (not (was.is_base or now.is_base) or now.id.casefold() in lone_bases):
            before, after = first.of(restated[was]).require_sizes(), second.of(now).require_sizes()
            sides = Comparison(before, after, roster_edits, shared=shared)
            _report_new_id(was, now, report)
            report_renames(now, renames[was], report)
            renamed = _compare_plans(sides, renames[was], catalogue, report)
            found.comparisons.append((sides, renamed))
        elif was and not was.is_base:
            _one_sided(first.of(restated[was]), "removed", report)
        elif now and not now.is_base:
            _one_sided(second.of(now), "added", report)
    return found


def _report_new_id(was: Plan, now: Plan, report: Report) -> None:
    if was.id != now.id:
        cause = now.source.locate(("agency", "id"))
        change = Change(now.id, None, "renamed", "agency", was.id, now.id, cause=cause)
        report.add(change, Section.RENAMES, f"the agency id {was.id} is now {now.id}")


def _compare_plans(
    sides: Comparison,
    renames: list[Rename],
    catalogue: Catalogue,
    report: Report,
) -> dict[str, str]:
    """Returns each new code's earlier id."""
    old, new = sides.old, sides.new
    renamed, targets = pair_codes(old, new), chosen(catalogue, new)
    pairs, calls = code_pairs(old, new, renamed), Report()
    is_edited = [d.text for d in old.source.documents] != [d.text for d in new.source.documents]
    compare_depth(sides, calls)
    if is_edited or new.aid:
        compare_codes(sides, renamed, pairs, calls)
        compare_fallbacks(sides, targets, pairs, calls)
    compare_boxes(sides, pairs, calls)
    if is_edited:
        reductions = (row for row in calls.rows if row.section is Section.REDUCTIONS)
        report_plan_edits(old, new, {line for row in reductions for line in row.causes}, report)
    report.extend(calls)
    if is_edited:
        ids = {"codes": {was.casefold(): now for now, was in renamed.items()}}
        for noun, was, now in renames:
            ids.setdefault(SECTIONS.get(noun, noun), {})[was.casefold()] = now
        compare_settings(old, new, targets, ids, report)
        if new.targets and not old.targets and (lost := chosen(catalogue, old).keys() - targets):
            names = listing(sorted(lost), "or")
            report.notes.append(f"{new.id} now lists its targets, so it no longer builds {names}.")
        compare_standards(sides, pairs, report)
        report_gaps(old, new, renamed, report)
    return renamed


def _cannot_compare(agency: str, error: Finding, report: Report) -> None:
    """Counts as a reduction, because a gate must not pass what it could not see."""
    change = Change(
        agency, None, "changed", "plan", error.message, None, True, cause=error.position
    )
    what = f"the old plan has errors, so it cannot be compared; review it by hand ({error.message})"
    report.add(change, Section.DISPATCH, what)


def _one_sided(dispatcher: Dispatcher, kind: Kind, report: Report) -> None:
    plan, is_new = dispatcher.require_sizes().plan, kind == "added"
    before, after = (None, plan.name) if is_new else (plan.name, None)
    change = Change(
        plan.id,
        None,
        kind,
        "agency",
        before,
        after,
        not is_new,
        cause=plan.source.locate(("agency",)),
    )
    report.add(change, Section.DISPATCH, f"the agency is {'new' if is_new else 'removed'}")
    sides = Comparison(dispatcher, dispatcher, RosterEdits(Fleet([]), Fleet([])))
    for code in plan.codes.values():
        (report_added if is_new else report_removed)(sides, code, report)
    report.draws_on(plan.id, plan.aiding if is_new else (), [])
