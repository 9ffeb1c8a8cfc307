"""Words each effect and each scope, for people who edit the plan and so know its ids."""

from collections.abc import Collection, Sequence
from itertools import takewhile
from typing import Any, assert_never

from compiler.dispatch.situations import spell_whens
from compiler.findings import Finding
from compiler.plan.needs import Needs, required
from compiler.plan.notation import describe_as_given, spoken
from compiler.plan.recipe import ALWAYS, When
from compiler.review import effects
from compiler.review.effects import Ability, Effect, StandardEdit, Weakness
from compiler.review.model import Consequence, Scope
from compiler.words import boxes_named, capital, listing, plural, shorten

# For each need that a response loses or gains, how many it had. Empty if the words do not say.
Totals = tuple[int, ...]
ROSTER = {"stations": "station", "units": "unit", "boxes": "box"}
# Lists of up to this many stations or times are short enough to show whole.
_SHORT_LIST = 5
_LONGEST_TEXT = 200
_WEAKNESSES = {
    Weakness.RELEASED: "no longer covers",
    Weakness.FEWER_UNITS: "asks for less",
    Weakness.FEWER_PEOPLE: "asks for fewer people",
    Weakness.NO_UNIT_OUT: "no longer holds with a unit out",
    Weakness.HIGHER_CEILING: "allows more",
    Weakness.LATER_ALARM: "applies at a later alarm",
    Weakness.FEWER_SITUATIONS: "holds in fewer situations",
}


class Wording:
    """The first methods name things. PlainWording has other names, and shares the sentences."""

    # Editors also get old and new values as they are written, and the ids of agencies reached.
    is_for_editors = True

    def needs(self, needs: Needs) -> str:
        return spoken(describe_as_given(needs)).replace("none; consider", "the advice to consider")

    def units(self, labels: Sequence[str]) -> str:
        return " + ".join(labels)

    def can_name(self, labels: Sequence[str]) -> bool:
        return True

    def option(self, option: str) -> str:
        return option

    def kind(self, kind: str) -> str:
        return kind

    def agency(self, agency: str) -> str:
        return agency

    def agencies(self, agencies: Sequence[str]) -> str:
        return listing(agencies, most=4)

    def code(self, code: str) -> str:
        return code

    def codes(self, codes: Sequence[str]) -> str:
        return listing(map(self.code, codes))

    def count_of_codes(self, codes: Sequence[str]) -> str:
        return plural(len(codes), "code")

    def box(self, box: str, with_agency: str = "") -> str:
        return f"{with_agency}/{box}" if with_agency else box

    def station(self, station: str) -> str:
        return f"station {station}"

    def value(self, key: str, value: Any) -> str:
        return shown(value)

    def text(self, text: str) -> str:
        return shown(text)

    def problem(self, finding: Finding) -> str:
        return finding.message

    def situations(self, situations: Sequence[When]) -> str:
        return "" if ALWAYS in situations else f"when {spell_whens(situations)}"

    def ability(self, ability: Ability) -> str:
        people = [f"{ability.people} or more people"] if ability.people else []
        has = listing([*ability.capabilities, *people])
        return listing(map(self.kind, ability.types), "or") + (has and f" with {has}")

    def in_boxes(self, boxes: Collection[str], most: int = 20, of: Collection[str] = ()) -> str:
        if len(boxes) > 4 and set(boxes) == set(of):
            return "in every box"
        return f"in {boxes_named(map(self.box, boxes), most)}" if boxes else ""

    def where(self, scope: Scope) -> str:
        """Its situations and its levels."""
        levels = f"from alarm {scope.from_level}" if scope.from_level else ""
        if scope.only_levels:
            levels = f"at alarm {listing(scope.only_levels)}"
        return _both(self.situations(scope.situations), levels)

    def sentence(
        self, agencies: Sequence[str], codes: Sequence[str], what: str, is_verb: bool = False
    ) -> str:
        """Without its full stop."""
        subject = f"{listing(map(self.agency, agencies), most=12)} {self.codes(codes)}".strip()
        return f"{subject}: {what}" if subject else capital(what)

    def qualified(self, what: str, where: str) -> str:
        return f"{what} {where}".strip()

    def because(self, scope: Scope) -> str:
        """What comes before an effect that the code's own lines would not explain."""
        if scope.target:
            return f"in {scope.target}, which cannot carry all of it, "
        if not scope.meanings:
            return ""
        spelling, (meant, means) = scope.codes[0], scope.meanings
        is_code = spelling.casefold() == means.casefold()
        meaning = "is now a code" if is_code else f"now means {self.code(means)}"
        return f"{meaning}: " if spelling == meant else f"{meaning}, not {self.code(meant)}: "

    def totals(self, consequence: Consequence) -> Totals:
        return ()

    def is_verb(self, consequence: Consequence) -> bool:
        """Whether its words go straight on from their subject, with no colon."""
        return False

    def effect(self, effect: Effect, totals: Totals = ()) -> str:
        match effect:
            case effects.ResponseChanged():
                return self.response(effect, totals)
            case effects.ValueChanged(key, before, after):
                return self.becomes(key, before, after)
            case effects.TextChanged(key, before, after):
                return self.from_to(key, *map(self.text, _where_they_differ(before, after)))
            case effects.PolicyChanged(before, after, minutes):
                hold = f", which holds the call up to {minutes} minutes" if minutes else ""
                return self.becomes("policy", before, after) + hold
            case effects.HoldChanged(before, after):
                return f"may be held {after} minutes in place of {before}"
            case effects.Overtaken(priorities):
                names = (self.value("priority", priority) for priority in priorities)
                return f"now waits behind priority {listing(names)}"
            case effects.NotifyChanged(lost, gained):
                stops = lost and f"stops notifying {listing(lost)}"
                return _both(stops, gained and f"notifies {listing(gained)}")
            case effects.LevelChanged(label, goes_on, is_lost):
                return f"{'loses' if is_lost else 'gains'} alarm {label}{' and up' * goes_on}"
            case effects.LevelNameLost(name):
                return f'no alarm level is called "{name}" any more'
            case effects.LevelNameMoved():
                return self.level_name(effect)
            case effects.UnitsLost(needs) | effects.Unfilled(needs):
                return (
                    f"{'cover loses' if effect.is_cover else 'no longer gets'} {self.needs(needs)}"
                )
            case effects.Farther(needs, is_placed):
                place = "farther away" if is_placed else "no known station"
                return f"gets {self.needs(needs)} from {place}"
            case effects.NearestSlowed(needs):
                return f"sends its nearest {self.needs(needs)} in a weaker mode"
            case effects.RunsOut(needs):
                return f"is short of {self.needs(needs)}"
            case effects.OtherUnits():
                return "draws on other units"
            case effects.RolesMoved():
                return "gives its roles to other units"
            case effects.PeopleChanged():
                return self._people(effect)
            case effects.FewerCrews(ability, fewer):
                return self.fewer_crews([ability], fewer)
            case effects.CodeAdded(send):
                return "new" if send is None else f"new, sends {self.needs(send)}"
            case effects.CodeRemoved():
                return "removed from the plan"
            case effects.AliasLost(meant):
                return f"no longer means {self.code(meant)}, so it gets nothing"
            case effects.LeadsToLess():
                return self._leads_to_less(effect)
            case effects.AliasMoved(alias, before, after):
                meaning = f"{self.option(after)}, not {self.option(before)}"
                return f'"{alias}" in a table or a past call now means {meaning}'
            case effects.CodeRenamed(before, is_merged):
                return f"takes over {before} as an alias" if is_merged else f"was {before}"
            case effects.Renamed(noun, before, after, is_reuse=True):
                meaning = f'means something else now; the earlier one shows as "{after}"'
                return f"the {noun} {before} {meaning}"
            case effects.Renamed(noun, before, after):
                return f"the {noun} {before} is now {after}"
            case effects.AgencyChanged(is_removed):
                return f"the agency is {'removed' if is_removed else 'new'}"
            case effects.EntryChanged():
                return self.entry(effect)
            case effects.PrioritiesReordered():
                return "the priorities change order"
            case effects.StandardChanged():
                return self.standard(effect)
            case effects.GapChanged(is_opened, kind, standard, _, gap):
                what = f"{kind} ({(standard or '').upper()})" if gap.code else gap.message
                return f"{'opens' if is_opened else 'closes'} a gap: {what}"
            case effects.FilesChanged(target, files):
                return f"an edit to the target {target} changes {listing(files, most=4)}; review it"
            case effects.FilesNotCompared(target, problem):
                why = self.problem(problem) if problem else "it is faulty or gone"
                return f"the target {target} is edited, and its files cannot be compared ({why})"
            case effects.SystemChanged(target, keys):
                return (
                    f"load {target} again for {plural(len(keys), 'key')}: {listing(keys, most=12)}"
                )
            case effects.SystemNotBuilt(target, problem):
                return f"its shared {target} files cannot be built: {self.problem(problem)}"
            case effects.NotCompared(problem, is_in_plan=True):
                advice = f"review it by hand ({self.problem(problem)})"
                return f"the old plan has errors, so it cannot be compared; {advice}"
            case effects.NotCompared(problem):
                return problem.full_message
            case _:
                assert_never(effect)

    def becomes(self, key: str, before: Any, after: Any) -> str:
        return f"{key} {self.value(key, before)} becomes {self.value(key, after)}"

    def from_to(self, subject: str, before: str, after: str) -> str:
        return f"{subject}: {before} -> {after}"

    def fewer_crews(self, abilities: Sequence[Ability], fewer: int) -> str:
        subject = "each of " * (len(abilities) > 1) + listing(map(self.ability, abilities))
        return f"can call on {plural(fewer, 'crew')} fewer for {subject}"

    def response(self, effect: effects.ResponseChanged, totals: Totals) -> str:
        lost, gained = effect.lost, effect.gained
        what = _both(lost and f"loses {self.needs(lost)}", gained and f"gains {self.needs(gained)}")
        if not (effect.reduces or effect.is_cover) and required(lost):
            # Units that are only asked for in another way are not lost.
            what = f"no longer lists {self.needs(lost)}, but gets no less"
            what = f"gets {self.needs(gained)} in place of {self.needs(lost)}" if gained else what
        if effect.is_regrouped:
            what = "is the same units, grouped another way"
        if effect.is_unstated:
            what = _both(what, "no longer says what to send")
        what = f"cover {what}" if effect.is_cover else what or "sends nothing, on purpose"
        return what + self.without_fallback(effect)

    def without_fallback(self, effect: effects.ResponseChanged) -> str:
        busy = listing(map(self.option, effect.no_fallback_for))
        return busy and f", with no fallback if {busy} cannot go"

    def entry(self, effect: effects.EntryChanged) -> str:
        path, before, after = effect.path, effect.before, effect.after
        subject = " ".join((ROSTER[path[0]], *path[1:])) if path[0] in ROSTER else ".".join(path)
        if effect.is_whole:
            return f"{subject} is {'added' if before is None else 'removed'}"
        is_list = isinstance(before, list) and isinstance(after, list)
        if path[0] == "boxes" and is_list and max(len(before), len(after)) > _SHORT_LIST:
            if path[-1] == "stations":
                return f"{subject}: {order_edit(before, after)}"
            return self.from_to(subject, _few(before, without=after), _few(after, without=before))
        misleads = ", so the CAD gets other values" * (path[0] == "targets" and effect.reduces)
        return self.from_to(subject, shown(before), shown(after)) + misleads

    def opens_or_closes(self, station: str, units: str, has_left: bool, boxes: str) -> str:
        subject = f"{station}, with {units}," if units else station
        orders = boxes and f", and {'leaves' if has_left else 'joins'} the order of {boxes}"
        return f"{subject} {'closes' if has_left else 'opens'}{orders}"

    def many_boxes(self, example: effects.EntryChanged, boxes: str) -> str:
        if example.is_whole:
            return f"the plan {'gains' if example.before is None else 'loses'} {boxes}"
        return f"new {example.path[2]} for {boxes}"

    def standard(self, effect: effects.StandardChanged) -> str:
        subject = f'the standard "{effect.name}"'
        if effect.edit is StandardEdit.ADDED:
            return f'new standard "{effect.name}": {effect.after}'
        if effect.edit is StandardEdit.DELETED:
            return (
                f"{subject} is deleted{'' if effect.reduces else ', but no call is held to less'}"
            )
        if effect.edit is StandardEdit.RENAMED:
            return f'{subject} is now "{effect.after}"'
        if effect.weakness is Weakness.RELEASED:
            return f"{subject} no longer covers {listing(map(self.code, effect.codes), most=8)}"
        return f"{subject} {_WEAKNESSES[effect.weakness] if effect.weakness else 'changes'}"

    def level_name(self, effect: effects.LevelNameMoved) -> str:
        inner = effect.effect
        is_of_units = isinstance(inner, effects.Farther) or (
            isinstance(inner, effects.ResponseChanged | effects.UnitsLost | effects.Unfilled)
            and not inner.is_cover
        )
        moved = f'"{effect.name}" is now alarm {effect.after}, not {effect.before}'
        return f"{moved}{', so it ' if is_of_units else ': '}{self.effect(inner)}"

    def _leads_to_less(self, effect: effects.LeadsToLess) -> str:
        verb = "upgrades to" if effect.key == "upgrade_to" else "sends the call taker to"
        before, after = (
            listing(map(self.code, ids), "or") for ids in (effect.before, effect.after)
        )
        if not after:
            return f"no longer {verb} {before}, which gets more"
        return f"{verb} {after}, which gets less than {before}"

    def _people(self, effect: effects.PeopleChanged) -> str:
        word = "more" if effect.gain > 0 else "fewer"
        what = f"brings {plural(abs(effect.gain), f'{word} person', f'{word} people')}"
        if effect.is_partial:
            what += " that the plan accounts for"
        if effect.unstaffed:
            lacking = listing(map(self.option, effect.unstaffed), "or", most=3)
            what += f" (no staffing is given for {lacking})"
        return what


def shown(value: Any) -> str:
    if isinstance(value, dict):
        given = {key: item for key, item in value.items() if item not in (None, "", [], {})}
        return "; ".join(f"{key}: {shown(item)}" for key, item in given.items()) or "(defaults)"
    if isinstance(value, list | tuple):
        return ", ".join(map(shown, value)) or "(none)"
    return "(none)" if value in (None, "") else str(value)


def order_edit(before: Sequence[str], after: Sequence[str]) -> str:
    """What became of a long order of stations, in a few words."""
    left, came = [s for s in before if s not in after], [s for s in after if s not in before]
    parts = [f"{after[0]} is now first"] if after and after[:1] != before[:1] else []
    parts += [f"loses {listing(left, most=4)}"] if left else []
    parts += [f"gains {s} in place {after.index(s) + 1}" for s in came[:3]]
    parts += [f"gains {len(came) - 3} more"] if came[3:] else []
    kept = zip([s for s in before if s in after], [s for s in after if s in before], strict=True)
    if swapped := [(was, now) for was, now in kept if was != now]:
        was, now = swapped[0]
        parts.append(f"{now} moves ahead of {was}{', among other moves' * (len(swapped) > 2)}")
    return ", ".join(parts)


def _where_they_differ(before: str, after: str) -> list[str]:
    """Long texts are shown from a little before the first word that differs."""
    old, new = before.split(), after.split()
    same = sum(1 for _ in takewhile(lambda pair: pair[0] == pair[1], zip(old, new, strict=False)))
    is_long = max(len(before), len(after)) > _LONGEST_TEXT
    start = max(0, same - 5) if is_long else 0
    return [
        shorten("..." * bool(start) + " ".join(words[start:]), _LONGEST_TEXT)
        for words in (old, new)
    ]


def _few(items: list[str], without: list[str]) -> str:
    return shown(listing((item for item in items if item not in without), most=4))


def _both(*parts: object) -> str:
    return ", ".join(str(part) for part in parts if part)
