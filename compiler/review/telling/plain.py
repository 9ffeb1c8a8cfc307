"""Words a change as a chief would say it, with nothing of the file's notation."""

from collections.abc import Sequence
from typing import Any

from compiler.findings import Finding
from compiler.plan.model import Plan, Standard
from compiler.plan.needs import Need, Needs
from compiler.review import effects
from compiler.review.effects import Ability, StandardEdit, Weakness
from compiler.review.model import Consequence, Scope
from compiler.review.telling.names import Names
from compiler.review.telling.wording import ROSTER, Totals, shown
from compiler.words import capital, listing, many, plural

_NOUNS = {
    "unit_types": "unit type",
    "priorities": "priority",
    "policies": "policy",
    "out_of_service": "out-of-service reason",
    "neighbours": "neighbour",
    "groups": "group",
    "conditions": "condition",
}
_KEYS = {
    "timer_minutes": "timer in minutes",
    "hold_minutes": "longest hold in minutes",
    "unread": "unread part of the response",
    "nfirs": "NFIRS types",
    "neris": "NERIS types",
    "aid_from": "agencies that give aid",
    "effective": "effective date",
    "waive": "waived warnings",
}


class PlainWording(Names):
    is_for_editors = False

    def sentence(
        self, agencies: Sequence[str], codes: Sequence[str], what: str, is_verb: bool = False
    ) -> str:
        if len(codes) > 4:
            what = f"{self.count_of_codes(codes)}{',' if is_verb else ':'} {what}"
        elif codes:
            what = f"{self.calls(codes)} {what}" if is_verb else f"{self.codes(codes)}: {what}"
        if agencies:
            return f"In {self.agencies(agencies)}, {what}"
        return capital(what)

    def qualified(self, what: str, where: str) -> str:
        return f"{what}, {where}" if where else what

    def because(self, scope: Scope) -> str:
        """The reason comes last, with the circumstances."""
        return ""

    def where(self, scope: Scope) -> str:
        reason = (
            f"in the {scope.target} files, which cannot carry all of it" if scope.target else ""
        )
        if scope.meanings:
            reason = f"since the code {scope.codes[0]} now means {self.code(scope.meanings[1])}"
        return ", ".join(filter(None, (super().where(scope), reason)))

    def totals(self, consequence: Consequence) -> Totals:
        """How many of each unit that changes a first alarm had, if that is one number."""
        had = set()
        for difference in consequence.differences:
            effect = difference.effect
            if isinstance(effect, effects.ResponseChanged) and difference.level == 1:
                had.add(
                    tuple(_count(effect.before, need) for need in (*effect.lost, *effect.gained))
                )
        return had.pop() if len(had) == 1 else ()

    def is_verb(self, consequence: Consequence) -> bool:
        return isinstance(consequence.effect, effects.ResponseChanged)

    def level_name(self, effect: effects.LevelNameMoved) -> str:
        result = "gets less" if effect.reduces else "gets no less"
        return f"“{effect.name}” is now alarm {effect.after}, not {effect.before}, and {result}"

    def response(self, effect: effects.ResponseChanged, totals: Totals) -> str:
        lost, gained = effect.lost, effect.gained
        if effect.is_unstated:
            what = "no longer have a response"
        elif effect.is_regrouped:
            what = "get the same units, grouped another way"
        elif not (lost or gained):
            what = "get nothing, on purpose"
        elif lost and gained and not all(map(_is_countable, (*lost, *gained))):
            what = f"get {self.needs(gained)} in place of {self.needs(lost)}"
        elif lost and not (effect.reduces or effect.is_cover or gained or lost[0].advice):
            what = f"no longer list {self.needs(lost)}, but get no less"
        else:
            what = self._more_or_fewer(effect, totals)
        return what + ", for cover" * effect.is_cover + self.without_fallback(effect)

    def _more_or_fewer(self, effect: effects.ResponseChanged, totals: Totals) -> str:
        phrases: list[str] = []
        gone: list[Need] = []
        new: list[Need] = []
        for place, need in enumerate((*effect.lost, *effect.gained)):
            is_lost, number = place < len(effect.lost), need.options[0].number
            had = totals[place] if totals else None
            if not _is_countable(need) or had == (number if is_lost else 0):
                (gone if is_lost else new).append(need)
            elif had is None:
                phrases.append(f"{self.need(need)} {'fewer' if is_lost else 'more'}")
            else:
                has = need.times(had - number if is_lost else had + number)
                phrases.append(f"{self.need(has)}, not {had}")
        if gone and new:
            phrases.append(f"{self.needs(tuple(new))} in place of {self.needs(tuple(gone))}")
        elif new:
            return _and_then(phrases, f"also get {self.needs(tuple(new))}")
        elif not all(map(_is_countable, gone)):
            return _and_then(phrases, f"no longer get {self.needs(tuple(gone))}")
        else:
            phrases += [
                f"{self.need(n.times(0))}, where they got {n.options[0].number}" for n in gone
            ]
        return f"get {', and '.join(phrases)}"

    def becomes(self, key: str, before: Any, after: Any) -> str:
        return self.from_to(key, self.value(key, before), self.value(key, after))

    def from_to(self, subject: str, before: str, after: str) -> str:
        name = _KEYS.get(subject, subject.replace("_", " "))
        return f"{name} was {before}, and is now {after}"

    def text(self, text: str) -> str:
        return f"“{text}”" if text else "none"

    def problem(self, finding: Finding) -> str:
        return "the full report says why"

    def fewer_crews(self, abilities: Sequence[Ability], fewer: int) -> str:
        kinds = listing(map(self._crews_of, abilities))
        verb = "is" if fewer == 1 else "are"
        return f"there {verb} {plural(fewer, 'crew')} fewer to call on for {kinds}"

    def _crews_of(self, ability: Ability) -> str:
        people = [f"{ability.people} or more people"] if ability.people else []
        has = listing([*ability.capabilities, *people])
        return listing((many(self.kind(kind)) for kind in ability.types), "or") + (
            has and f" with {has}"
        )

    def entry(self, effect: effects.EntryChanged) -> str:
        section, *rest = effect.path
        if section == "targets":
            warning = ", so the CAD gets other values" if effect.reduces else ""
            return f"a setting for the {rest[0]} files changes{warning}"
        if not rest or section not in (*ROSTER, *_NOUNS):
            return self._value_changed(effect.path[-1], effect)
        subject = self._subject(section, rest[0])
        if effect.is_whole:
            return f"{subject} is {'added' if effect.before is None else 'removed'}"
        return self._doing(subject, effect) or f"{subject}: {self._value_changed(rest[-1], effect)}"

    def _subject(self, section: str, key: str) -> str:
        if section == "units":
            return self.units([key])
        if section == "stations":
            return self.station(key)
        if section == "boxes":
            return f"box {self.box(key)}"
        return f"the {_NOUNS[section]} “{self.name_in(section, key) or key}”"

    def _doing(self, subject: str, effect: effects.EntryChanged) -> str:
        """For the edits that have a phrase of their own."""
        (section, key, *path), before, after = effect.path, effect.before, effect.after
        new, old = self.plans
        match section, path[0]:
            case "units", "available":
                available = new.units[key].available
                if not available:
                    return f"{subject} is {'out of' if available is None else 'back in'} service"
                return f"{subject} goes only {self.situations([available])}"
            case "units", "station" if before and after:
                return f"{subject} moves from {self.station(before)} to {self.station(after)}"
            case "units", "crew":
                mates = [u.id for u in new.units.values() if after and u.crew == after]
                others = self.units([unit for unit in mates if unit != key])
                return (
                    f"{subject} {f'shares a crew with {others}' if others else 'has its own crew'}"
                )
            case "units", "types":
                was, now = (listing(map(self.kind, kinds)) for kinds in (before, after))
                return f"{subject} goes as {now}, not as {was}"
            case (("units" | "unit_types"), "staffing") if before is not None and after is not None:
                return f"{subject} has {plural(after, 'person', 'people')}, not {before}"
            case (("stations" | "boxes"), "location"):
                return f"{subject} is at another place on the map"
            case "boxes", ("minutes" | "miles"):
                return f"{subject} has new travel times"
            case "boxes", "stations":
                order = [self.station(str(stop)) for stop in new.boxes[key].stations]
                return (
                    f"{subject} now calls on {listing(order, most=3)}, in that order"
                    if order
                    else f"{subject} no longer has an order of stations"
                )
            case "groups", "send":
                was, now = (self.needs(plan.groups[key].needs) for plan in (old, new))
                return f"{subject} is {now}, not {was}"
        return ""

    def _value_changed(self, key: str, effect: effects.EntryChanged) -> str:
        was, now = (
            self.text(shown(value) if value else "") for value in (effect.before, effect.after)
        )
        return self.from_to(key, was, now)

    def opens_or_closes(self, station: str, units: str, has_left: bool, boxes: str) -> str:
        return f"{station} {'closes' if has_left else 'opens'}{units and f', with {units}'}"

    def many_boxes(self, example: effects.EntryChanged, boxes: str) -> str:
        keys = {"stations": "orders of stations", "location": "places on the map"}
        if example.is_whole or example.path[2] not in keys:
            return super().many_boxes(example, boxes)
        return f"new {keys[example.path[2]]} for {boxes}"

    def standard(self, effect: effects.StandardChanged) -> str:
        if effect.edit is StandardEdit.ADDED:
            return f"there is a new standard, “{effect.name}”"
        what = super().standard(effect)
        if effect.edit is not StandardEdit.EDITED or effect.weakness is Weakness.RELEASED:
            return what
        new, old = self.plans
        was, now = self._bounds(old, effect.name), self._bounds(new, effect.after)
        return f"{what}: {now}, where it was {was}" if was != now else what

    def _bounds(self, plan: Plan, name: str) -> str:
        standards = [*plan.standards, *(standard for standard, _ in plan.replaced_standards)]
        standard: Standard = next(standard for standard in standards if standard.name == name)
        least = [self.needs(standard.at_least)] if standard.at_least else []
        least += [f"{standard.people} people"] if standard.people else []
        most = [self.count(number, kind) for kind, number in standard.at_most]
        bounds = least and f"at least {listing(least)}", most and f"at most {listing(most)}"
        return listing(filter(None, bounds))


def _and_then(phrases: list[str], last: str) -> str:
    return f"get {', and '.join(phrases)}, and {last}" if phrases else last


def _is_countable(need: Need) -> bool:
    return len(need.options) == 1 and not (need.options[0].named or need.advice)


def _count(needs: Needs | None, like: Need) -> int:
    alike = (need for need in needs or () if _is_countable(need) and _is_countable(like))
    return sum(
        need.options[0].number
        for need in alike
        if need._replace(group="").times(1) == like.times(1)
    )
