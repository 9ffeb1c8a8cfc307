"""The dispatcher against the oracle, for every call of random projects."""

import os
import random

from compiler.checks.roster import shortages
from compiler.dispatch import parts
from compiler.dispatch.dispatcher import Call, first_dispatcher
from compiler.dispatch.slots import unfilled
from compiler.dispatch.ways import ways
from compiler.plan.lookup import pick_code
from compiler.plan.needs import required
from tests import oracle
from tests.oracle_cards import best_filling, cards, people
from tests.random_plans import random_project
from tests.support import make_project

ROUNDS = int(os.environ.get("RUNCARD_FUZZ_ROUNDS", "300")) // 3


def as_slots(needs, kept=required):
    return [
        oracle.Slot(
            tuple(o.unit for o in one.options),
            one.role,
            one.mode,
            one.capabilities,
            bool(one.options[-1].tier),
            one.at,
            closer=one.if_closer,
        )
        for need in kept(needs)
        for one in need.singles()
    ]


def ungrouped(slot):
    return slot._replace(in_group=False)


def every_call(seed):
    rng = random.Random(seed)
    for _ in range(ROUNDS):
        project = random_project(rng)
        dispatcher = first_dispatcher(make_project(project))
        for spelling, code in oracle.spellings(project["town"]).items():
            for box in (None, *dispatcher.plan.boxes.values()):
                seen = []
                for situation in oracle.every_situation(project["town"]):
                    levels = oracle.ladder(project, code, situation, box and box.id, repeats=1)
                    if levels not in seen:
                        seen.append(levels)
                        yield project, dispatcher, Call(spelling, situation, box), levels


def test_what_is_asked_for():
    for project, dispatcher, call, levels in every_call(6):
        for level in levels:
            asked = dispatcher.answer(call._replace(alarm=level.name or level.label)).asked
            facts = {key: getattr(asked, key) for key in level.facts} | {
                "notify": set(asked.notify)
            }
            facts = {
                key: str(value) if type(value) is int else value
                for key, value in facts.items()
                if value
            }
            assert facts == {key: value for key, value in level.facts.items() if value}
            assert sorted(as_slots(asked.cover)) == sorted(level.cover), (call, project)
            if level.asked is not None:
                assert sorted(as_slots(asked.needs)) == sorted(map(ungrouped, level.asked)), (
                    call,
                    project,
                )
            else:
                # After a top-up the plan promises no more than is sent, however the choices went.
                promised = [as_slots(way) for way in ways(asked.needs)]
                sent = [[oracle.as_asked(project, slot) for slot in way] for way in level.ways]
                assert min(map(len, promised)) <= max(map(len, sent)), (call, project)
                assert any(oracle.can_fill(one, goal) for one in sent for goal in promised)


def test_who_goes_and_how_many_people_that_is():
    def tasks(slots):
        return sorted((slot.label, *as_slots([slot.need], list)) for slot in slots if is_sent(slot))

    def is_sent(slot):
        """A box without an order only repeats the words "if closer"."""
        return slot.sent and (slot.unit or not slot.need.if_closer)

    for project, dispatcher, call, levels in every_call(7):
        if call.box is None:
            continue
        for level, card in zip(levels, cards(project, call.box.id, levels), strict=True):
            answer = dispatcher.answer(call._replace(alarm=level.label))
            expected = sorted((unit.label, ungrouped(slot)) for unit, slot in card)
            assert tasks(answer.slots) == expected, (call, level.label, project)
            if call.box.stations:
                assert answer.people.total == people(card)
            cover = best_filling(project, call.box.id, [], level.cover, card, level.away)
            assert tasks(answer.covering) == sorted((unit.label, slot) for unit, slot in cover)
            assert len(answer.covering) == len(level.cover)


def test_the_shortcuts_name_the_same_units_as_solving_a_level_whole(monkeypatch):
    def named(project):
        dispatcher = first_dispatcher(make_project(project))
        return [
            [(slot.need, slot.label) for slot in (*answer.added, *answer.covering)]
            for box in dispatcher.plan.boxes.values()
            for code in dispatcher.plan.codes.values()
            for case in dispatcher.cases(code.recipe_in(box), box.conditions)
            for answer in dispatcher.answers(case.ladder, box)
        ]

    rng = random.Random(8)
    projects = [random_project(rng) for _ in range(ROUNDS)]
    for project in projects:
        counted = rng.choice(["2E or 1T", "1M else 2T", "2M or 2E 1T or 2E"])
        project["town"]["rules"].append({"add": counted})
    in_parts = list(map(named, projects))
    monkeypatch.setattr(parts, "apart", lambda turns: filter(None, [[turn for turn, _ in turns]]))
    monkeypatch.setattr(parts.Part, "is_plain", False)
    assert list(map(named, projects)) == in_parts


def test_a_shortage_is_reported_exactly_where_some_slot_is_unfilled():
    short, dispatchers = {}, {}
    for _, dispatcher, call, _ in every_call(9):
        recipe = pick_code(dispatcher.plan, call.spelling).recipe_in(call.box)
        answers = dispatcher.answers(
            dispatcher.ladder(recipe, dispatcher.situation(call)), call.box
        )
        boxes = short.setdefault(dispatchers.setdefault(id(dispatcher), dispatcher), set())
        if call.box and any(unfilled((*answer.slots, *answer.covering)) for answer in answers):
            boxes.add(call.box.id)
    for dispatcher, boxes in short.items():
        said = " ".join(
            finding.message.partition(" in box")[2] for finding in shortages(dispatcher)
        )
        assert {box for box in dispatcher.plan.boxes if box in said} == boxes
