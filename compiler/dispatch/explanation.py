"""What one code sends in one situation, with the lines that say so."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from compiler.dispatch.dispatcher import Answer, Call, Dispatcher
from compiler.dispatch.fleet import Roster
from compiler.dispatch.labels import find_level, nearest_level, pick_level, titled
from compiler.dispatch.minutes import minutes_of
from compiler.dispatch.resolver import Step, highest_level, resolve
from compiler.dispatch.situations import pick_values, spell_when
from compiler.dispatch.slots import Slot
from compiler.findings import Position, UnknownNameError
from compiler.layout import aligned
from compiler.plan.lookup import pick, pick_code
from compiler.plan.model import Box, Code, Plan, Reference
from compiler.plan.needs import Needs
from compiler.plan.notation import spell_options
from compiler.plan.recipe import Alarm, Effect, Outcome, Situation
from compiler.plan.travel import SOURCES
from compiler.reference.lists import incident_types
from compiler.words import boxes_named, listing

_Spell = Callable[[Needs | None], str]


@dataclass(frozen=True)
class Explanation:
    plan: Plan
    code: Code
    situation: Situation
    box: Box | None
    answer: Answer
    steps: list[Step]
    roster: Roster
    # The answer's cover, each slot at the level that moved its unit.
    covering: list[Slot]


def explain(
    dispatcher: Dispatcher,
    code: str | None,
    when: Mapping[str, str],
    alarm: str = "",
    box: str | None = None,
    out_of_service: Sequence[str] = (),
) -> list[Explanation]:
    """One code, or without one, every code at that alarm level or its nearest."""
    plan = dispatcher.plan
    given = pick_values(plan, when)
    in_box = plan.boxes[pick(plan, "box", box, plan.boxes)] if box is not None else None
    for name, (value,) in in_box.conditions if in_box else ():
        if given.get(name, value) != value:
            raise UnknownNameError(f"in box {box}, {name} is always {value}", "leave out --when")
    if out_of_service and in_box is None:
        raise UnknownNameError("units are named only within a box", "add --box")
    absent = {unit_label(dispatcher, typed).casefold() for typed in out_of_service}
    codes = list(plan.codes.values()) if code is None else [pick_code(plan, code)]
    if codes and not any(find_level(one.recipe_in(in_box), alarm) for one in codes):
        tallest = max(codes, key=lambda one: highest_level(one.recipe_in(in_box)))
        pick_level(tallest.id, tallest.recipe_in(in_box), alarm)
    explanations = []
    for one in codes:
        recipe = one.recipe_in(in_box)
        call = Call(one.id, given, in_box, recipe.label(nearest_level(recipe, alarm)))
        answer, situation = dispatcher.answer(call, absent), dispatcher.situation(call)
        steps = resolve(recipe, situation, dispatcher.roster, answer.position)
        covering = list(answer.covering)
        if covering:
            ladder = dispatcher.ladder(recipe, situation, answer.position)
            covering = _cover_by_level(dispatcher.answers(ladder, in_box, absent, answer.position))
        explanations.append(
            Explanation(plan, one, situation, in_box, answer, steps, dispatcher.roster, covering)
        )
    return explanations


def _cover_by_level(answers: Sequence[Answer]) -> list[Slot]:
    """Each level fills all the cover anew, but a unit that stays where it is has moved before."""
    standing: list[Slot] = []
    for answer in answers:
        earlier, standing = standing, []
        for slot in answer.covering:
            alike = (old for old in earlier if (old.need, old.label) == (slot.need, slot.label))
            if moved := next(alike, None):
                earlier.remove(moved)
            standing.append(moved or slot)
    return sorted(standing, key=lambda slot: slot.level)


def unit_label(dispatcher: Dispatcher, typed: str) -> str:
    plan = dispatcher.plan
    labels = [unit.label(plan.id) for unit in dispatcher.roster.fleet.units]
    labels += [option.unit for option in plan.aid if option.named]
    wanted = typed.casefold().removeprefix(f"{plan.id.casefold()}/")
    short = list(
        {one.casefold(): one for one in labels if one.casefold().endswith(f"/{wanted}")}.values()
    )
    exact = next((label for label in labels if label.casefold() == wanted), None)
    return exact or (short[0] if len(short) == 1 else pick(plan, "unit", typed, short or labels))


def as_json(explanation: Explanation) -> dict[str, Any]:
    plan, code, answer = explanation.plan, explanation.code, explanation.answer
    outcome = answer.asked
    record: dict[str, Any] = {
        "agency": plan.id,
        "code": code.id,
        "name": code.name,
        "priority": outcome.priority,
        "dispatch": outcome.dispatch,
        "send": plan.notation.spell(outcome.needs) or None,
        "unread": outcome.unread or None,
        "unreviewed": code.draft_note or None,
        "cover": plan.notation.spell(outcome.cover) or None,
        "people": None if outcome.needs is None else answer.people.total,
        "notify": list(outcome.notify),
        "timer_minutes": outcome.timer_minutes,
        "nfirs": list(code.nfirs),
        "neris": list(code.neris),
        "alarm": answer.position,
        "label": answer.level.label,
        "when": _relevant(explanation),
        "summary": with_unread(plan.notation.describe(outcome.needs), outcome),
        "mode": outcome.mode,
        "policy": outcome.policy,
        "instructions": outcome.instructions or None,
        "use_instead": [{"code": to.code, "when": to.when} for to in code.use_instead],
        "upgrade_to": [{"code": to.code, "when": to.when} for to in code.upgrade_to],
        "notes": list(code.notes),
        "steps": [
            {"file": position.file, "line": position.line, "step": text, "result": result}
            for position, text, result in _steps(explanation, plan.notation.describe)
        ],
    }
    if explanation.box:
        record["box"] = explanation.box.id
        record["units"] = [
            _slot_record(plan, slot) | {"minutes": _minutes(explanation, slot)}
            for slot in answer.slots
        ]
        record["minutes_from"] = explanation.box.time_source or None
        record["cover_units"] = [
            _slot_record(plan, slot) | {"at": slot.need.at or None} for slot in explanation.covering
        ]
    return record


def _minutes(explanation: Explanation, slot: Slot) -> float | None:
    minutes = minutes_of(slot, explanation.box, explanation.roster.fleet)
    return None if minutes is None else round(minutes, 2)


def _slot_record(plan: Plan, slot: Slot) -> dict[str, Any]:
    """A unit that no roster names has its notation for an id, so that only a gap has none."""
    unit = slot.unit
    unnamed = slot.option.kind if slot.option.named else slot.label
    return {
        "alarm": slot.level,
        "need": spell_options(slot.need),
        "role": slot.need.role or None,
        "unit": unit.unit.id if unit else slot.sent and unnamed,
        "agency": unit.agency if unit else slot.sent and (slot.option.agency or plan.id),
        "station": unit and unit.unit.station,
    }


def unread_since(before: str, outcome: Outcome) -> str:
    """What a level adds to the unread text of the level before."""
    return outcome.unread.removeprefix(before).removeprefix("; ") if before else outcome.unread


def with_unread(units: str, outcome: Outcome) -> str:
    """So that no part of a response is ever shown as the whole."""
    if not outcome.unread:
        return units
    rest = f'NOT READ: "{" ".join(outcome.unread.split())}"'
    return f"{units} + {rest}" if outcome.needs else rest


def _relevant(explanation: Explanation) -> dict[str, str]:
    rules = explanation.code.recipe_in(explanation.box).every_rule()
    whens = (*(rule.when for rule in rules), *explanation.roster.duty.whens)
    mentioned = {name for when in whens for name, _ in when}
    return {name: value for name, value in explanation.situation.items() if name in mentioned}


def _steps(explanation: Explanation, spell: _Spell) -> Iterator[tuple[Position, str, str]]:
    plan, code, box = explanation.plan, explanation.code, explanation.box
    for step in explanation.steps:
        cause = step.cause
        if cause is None:
            at = code.origin("send", box)
            text = {"responses": f"response {at[1]}", "boxes": f"box {at[1]}"}.get(
                str(at[0]), "send"
            )
        elif isinstance(cause, Alarm):
            effect = _effect(spell, cause.effect, "total") or "add none"
            at, text = cause.at, f"alarm {code.recipe_in(box).label(step.level)}: {effect}"
        else:
            condition = f"when {spell_when(cause.when)}" if cause.when else "always"
            at, text = cause.at, f"{condition}: {_effect(spell, cause.effect, 'send')}"
        yield plan.source.locate(at), text, spell(step.outcome.needs)


def _effect(describe: _Spell, effect: Effect, replace: str) -> str:
    parts = {
        replace: effect.send is not None and describe(effect.send),
        "add": effect.add and describe(effect.add).removeprefix("none; "),
        "up to": effect.up_to and describe(effect.up_to),
        "cover": effect.cover and describe(effect.cover),
        "remove": effect.remove and describe(effect.remove).removeprefix("none; "),
        "swap": ", ".join(f"{old} to {new.unit}" for old, new in effect.swap),
        "never": ", ".join(effect.never),
        "notify": ", ".join(effect.notify),
        "priority": effect.priority,
        "mode": effect.mode,
        "policy": effect.policy,
    }
    return "; ".join(f"{verb} {value}" for verb, value in parts.items() if value)


def as_text(explanation: Explanation) -> Iterator[str]:
    plan, code, answer = explanation.plan, explanation.code, explanation.answer
    outcome, recipe = answer.asked, code.recipe_in(explanation.box)
    priority, policy = (
        plan.priorities.get(outcome.priority or ""),
        plan.policies.get(outcome.policy or ""),
    )
    hold = f", held up to {policy.hold_minutes} minutes" if policy and policy.hold_minutes else ""
    titles, level = incident_types("nfirs"), answer.level
    facts = {
        "Send": _sent(explanation),
        "Cards": _cards(explanation),
        "Unreviewed": code.draft_note,
        "Cover": outcome.cover and plan.notation.say(outcome.cover),
        "People": answer.people.known and _people(answer),
        "Alarm": (recipe.alarms or recipe.first_label != "1") and titled(level.label, level.name),
        "When": ", ".join(f"{key} = {value}" for key, value in _relevant(explanation).items()),
        "Box": explanation.box and f"{explanation.box.id} {explanation.box.name}",
        "Not available": _away(explanation),
        "Priority": priority and f"{priority.id} {priority.name}",
        "Mode": outcome.mode,
        "Policy": policy and f"{policy.id} {policy.name}{hold}",
        "Notify": ", ".join(outcome.notify),
        "Timer": outcome.timer_minutes is not None and f"{outcome.timer_minutes} minutes",
        "Do": outcome.instructions,
        "NFIRS": ", ".join(titles[t].label if t in titles else t for t in code.nfirs[:1])
        + "".join(f", {kind}" for kind in code.nfirs[1:]),
        "NERIS": "".join(code.neris[:1]),
    }
    yield f"{code.id}: {code.name} ({plan.name})"
    rows = [(label, str(fact)) for label, fact in facts.items() if fact]
    rows += [("Upgrade to", _reference(to)) for to in code.upgrade_to]
    rows += [("Use instead", _reference(to)) for to in code.use_instead]
    yield from aligned([*rows, *(("Note", note) for note in code.notes)], "  ")
    if explanation.box:
        yield from _units(explanation, explanation.box)
    yield "\nWhy"
    steps = _steps(explanation, plan.notation.say)
    yield from aligned([(str(at), text, f"-> {to}") for at, text, to in steps], "  ")


def _units(explanation: Explanation, box: Box) -> Iterator[str]:
    plan, answer, recipe = explanation.plan, explanation.answer, explanation.code.recipe_in(box)
    if answer.slots:
        rows = []
        for slot in answer.slots:
            minutes = _minutes(explanation, slot)
            time = "minutes unknown" if minutes is None else f"{minutes:.1f} minutes"
            rows.append(
                (
                    *_slot(plan, recipe.label(slot.level), slot),
                    time if box.time_source and slot.sent else "",
                )
            )
        yield (
            f"\nUnits, with travel times {SOURCES[box.time_source]}"
            if box.time_source
            else "\nUnits"
        )
        yield from aligned(rows, "  ")
    if explanation.covering:
        yield "\nCover"
        moves = [_slot(plan, recipe.label(slot.level), slot) for slot in explanation.covering]
        yield from aligned(moves, "  ")


def _away(explanation: Explanation) -> str:
    away = explanation.roster.duty.away(explanation.situation) if explanation.box else ()
    return listing((explanation.roster.duty.labels[label] for label in sorted(away)), most=8)


def _people(answer: Answer) -> str:
    known, unstaffed = answer.people
    unknown = listing(dict.fromkeys(unstaffed), most=4)
    return f"{known}, not counting {unknown}" if unstaffed else str(known)


def _reference(to: Reference) -> str:
    return f"{to.code}: {to.when}" if to.when else to.code


def _slot(plan: Plan, label: str, slot: Slot) -> tuple[str, ...]:
    station = slot.unit and slot.unit.unit.station
    unit = slot.label or "UNFILLED"
    return (
        f"alarm {label}",
        plan.notation.describe((slot.need,)),
        unit,
        f"station {station}" if station else "",
    )


def _sent(explanation: Explanation) -> str:
    outcome = explanation.answer.asked
    if outcome.needs or outcome.unread:
        return with_unread(explanation.plan.notation.say(outcome.needs), outcome)
    if outcome.needs is not None:
        return "nothing, on purpose"
    if not _boxes_with_a_card(explanation):
        return "not stated in the plan"
    return "not stated for this box" if explanation.box else "as each box's card says"


def _boxes_with_a_card(explanation: Explanation) -> list[str]:
    """Those whose cards say what the code sends, if this call has no response."""
    if explanation.answer.asked.needs is not None:
        return []
    code, boxes = explanation.code, explanation.plan.boxes.values()
    return [box.id for box in boxes if code.recipe_in(box).start.needs is not None]


def _cards(explanation: Explanation) -> str:
    boxes = _boxes_with_a_card(explanation)
    return f"in {boxes_named(boxes, most=8)}; see one with --box {boxes[0]}" if boxes else ""


def _where(explanation: Explanation) -> str:
    defaults, box = explanation.plan.defaults, explanation.box
    unusual = (
        f"{n} = {value}" for n, value in _relevant(explanation).items() if value != defaults[n]
    )
    return ", ".join([*([f"box {box.id}"] if box else []), *unusual])


def as_list(explanations: list[Explanation], says_where: bool = False) -> list[str]:
    rows = [("Code", "Name", "Priority", "Alarm", "Send", "Units", "Where")]
    for one in explanations:
        units = ", ".join(slot.label or "UNFILLED" for slot in one.answer.slots) if one.box else ""
        outcome, label = one.answer.asked, one.answer.level.label
        sent = _sent(one)
        where = _where(one) if says_where else ""
        rows.append((one.code.id, one.code.name, outcome.priority or "", label, sent, units, where))
    shown = [i for i in range(7) if any(row[i] not in ("", "1" * (i == 3)) for row in rows[1:])]
    return aligned([[row[index] for index in shown] for row in rows])
