"""The whole way of a diff: open two sides, judge their answers, find the causes, and price them."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from compiler.plan.loader import Progress, Project, no_progress
from compiler.plan.model import Plan
from compiler.review.approvals.records import read_records
from compiler.review.approvals.signers import signers
from compiler.review.causes.undoing import with_causes
from compiler.review.judges import plan_edits, targets
from compiler.review.judges.boxes import compare_boxes
from compiler.review.judges.calls import Comparison, Shared, Unexplained
from compiler.review.judges.codes import compare_codes, whole_agency
from compiler.review.judges.depth import compare_depth
from compiler.review.judges.standards import compare_standards
from compiler.review.model import Consequence, Fact
from compiler.review.result import Review, reviewed
from compiler.review.sides.files import approval_files, edited_files
from compiler.review.sides.loading import load_pairs
from compiler.review.sides.opening import Side, open_sides
from compiler.review.sides.projects import AgencyPair, PlanPair, Projects, on_common_ground
from compiler.review.sides.templates import edited_templates
from compiler.targets.catalogue import Catalogue

if TYPE_CHECKING:
    from compiler.history.model import History


def diff(
    old: str,
    new: str | None = None,
    plans: str = "agencies",
    progress: Progress = no_progress,
    read_history: Callable[[Sequence[Plan]], "History"] | None = None,
) -> Review:
    with open_sides(old, new, plans, progress) as (before, after):
        edited = edited_templates(before.templates, after.templates)
        loaded = load_pairs(before, after, everyone=bool(edited or read_history))
        projects = on_common_ground(before.project, after.project, loaded.pairs, loaded.lone_bases)
        facts: list[Fact] = [*edited_files(before, after), *after.notes, *loaded.not_compared]
        facts += _compare_projects(projects, after.catalogue, progress)
        if not before.errors and (edited or after.project.shares_a_cad):
            # Imported here, since it brings in Jinja, which most diffs do not need.
            from compiler.review.judges.built_files import compare_systems, compare_templates

            facts += [*compare_templates(before, after, edited), *compare_systems(before, after)]
        review = reviewed(facts, projects, (before.title, after.title))
        review = _with_approvals(review, before, after)
    given = [old, *([new] if new and new != "HEAD" else [])]
    review = review._replace(arguments=(*given, *(["--plans", plans] * (plans != "agencies"))))
    if read_history:
        from compiler.review.price import price

        return review._replace(price=price(read_history, projects))
    return review


def _with_approvals(review: Review, old: Side, new: Side) -> Review:
    records = read_records(approval_files(old), approval_files(new))
    approvals = [
        signer._replace(record=records.for_digest(signer.agency, signer.digest))
        for signer in signers(review.consequences, review.drawings, new.agencies)
    ]
    # A record can only be new to one side if the other has a folder of its own.
    is_shared = old.root == new.root and not old.is_revision
    project = None if is_shared else new.root
    return review._replace(
        signers=approvals, agencies=list(new.agencies.values()), records=records, project=project
    )


def diff_plans(
    old: Project, new: Project, pairs: list[PlanPair], progress: Progress = no_progress
) -> Review:
    """For plans that are loaded already. A base plan is compared as if it were an agency."""
    projects = on_common_ground(old, new, pairs, lone_bases=new.by_id)
    return reviewed(_compare_projects(projects, Catalogue(), progress), projects)


def _compare_projects(
    projects: Projects, catalogue: Catalogue, progress: Progress
) -> Iterator[Fact]:
    shared: Shared = {}
    for done, agency in enumerate(projects.agencies):
        progress("Comparing", done, len(projects.agencies))
        if agency.old and agency.new:
            dispatchers = agency.old.require_sizes(), agency.new.require_sizes()
            sides = Comparison(*dispatchers, projects.roster_edits, shared=shared)
            yield from _compare_plans(sides, agency, catalogue)
        elif only := agency.old or agency.new:
            yield from whole_agency(only, is_new=not agency.old)


def _compare_plans(sides: Comparison, agency: AgencyPair, catalogue: Catalogue) -> Iterator[Fact]:
    old, new, chosen = sides.old, sides.new, targets.chosen(catalogue, sides.new)
    is_edited = [d.text for d in old.source.documents] != [d.text for d in new.source.documents]
    of_calls: list[Fact] = [*compare_depth(sides)]
    if is_edited or new.aid:
        of_calls += _explained(compare_codes(sides))
        of_calls += _explained(targets.compare_fallbacks(sides, chosen))
    of_calls += _explained(compare_boxes(sides))
    yield from plan_edits.renamed_ids(new, agency.old_id, agency.renames)
    if is_edited:
        of_calls += plan_edits.moved_aliases(old, new)
        reductions = (fact for fact in of_calls if isinstance(fact, Consequence) and fact.reduces)
        yield from plan_edits.plan_edits(old, new, {n for fact in reductions for n in fact.lines})
    yield from of_calls
    if is_edited:
        yield from targets.compare_settings(sides, chosen, agency.renames)
        yield from targets.dropped_defaults(catalogue, old, new)
        yield from compare_standards(sides)
        yield from plan_edits.compare_gaps(old, new, sides.renamed)


def _explained(facts: Iterable[Fact | Unexplained]) -> Iterator[Fact]:
    for fact in facts:
        yield from with_causes(fact) if isinstance(fact, Unexplained) else [fact]
