"""The dispatcher against the oracle, for every call of random projects."""

import os
import random
from collections import Counter

from compiler.checks.roster import shortages
from compiler.dispatch.assignment import Assigner, unfilled
from compiler.dispatch.dispatcher import Call, first_dispatcher
from compiler.dispatch.ways import ways
from compiler.plan.needs import required
from tests import oracle
from tests.oracle_cards import possible_cards
from tests.random_plans import random_project
from tests.support import make_project

ROUNDS = int(os.environ.get("RUNCARD_FUZZ_ROUNDS", "300")) // 3


def as_slots(needs):
    return [
        oracle.Slot(
            tuple(o.unit for o in one.options),
            one.role,
            one.mode,
            one.capabilities,
            bool(one.options[-1].tier),
            one.at,
        )
        for need in required(needs)
        for one in need.singles()
    ]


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
                assert sorted(as_slots(asked.needs)) == sorted(level.asked), (call, project)
            else:
                # After a top-up the plan promises no more than is sent, however the choices went.
                promised = [as_slots(way) for way in ways(asked.needs)]
                sent = [[oracle.as_asked(project, slot) for slot in way] for way in level.ways]
                assert min(map(len, promised)) <= max(map(len, sent)), (call, project)
                assert any(oracle.can_fill(one, goal) for one in sent for goal in promised)


def test_who_goes_and_how_many_people_that_is():
    for project, dispatcher, call, levels in every_call(7):
        if call.box is None:
            continue
        for level, cards in zip(levels, possible_cards(project, call.box.id, levels), strict=True):
            answer = dispatcher.answer(call._replace(alarm=level.label))
            going = sorted(slot.label for slot in answer.slots if slot.offer)
            allowed = [
                (sorted(u.label for u, _ in card), sum(u.people for u, _ in card)) for card in cards
            ]
            assert (going, answer.people.total) in allowed, (call, level.label, project)
            crews = [
                slot.resource.crew for slot in (*answer.slots, *answer.covering) if slot.resource
            ]
            assert len(crews) == len(set(crews))
            assert len(answer.covering) == len(level.cover)
            assert all(s.resource.unit.station != s.need.at for s in answer.covering if s.resource)


def test_counting_and_matching_fill_equally_well():
    def score(zone, card):
        distances = {crew: far for far, house in enumerate(zone.houses) for crew in house.listed}
        return [
            (
                Counter(slot.option.tier if slot.offer else None for slot in level),
                sum(
                    distances.get(s.resource and s.resource.crew, len(zone.houses))
                    for s in level
                    if s.offer
                ),
                sum(slot.need.options.index(slot.option) for slot in level),
            )
            for level in card
        ]

    for project, dispatcher, call, _ in every_call(8):
        recipe, zone = (
            dispatcher.plan.code(call.spelling).recipe_in(call.box),
            dispatcher.zone(call.box),
        )
        ladder, assigner = dispatcher.ladder(recipe, dispatcher.situation(call)), Assigner(zone)
        card = assigner.fill(ladder.demand)
        assert score(zone, card) == score(zone, assigner.by_matching(ladder.demand)), (
            call,
            project,
        )


def test_a_shortage_is_reported_exactly_where_some_slot_is_unfilled():
    short, dispatchers = {}, {}
    for _, dispatcher, call, _ in every_call(9):
        recipe = dispatcher.plan.code(call.spelling).recipe_in(call.box)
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
