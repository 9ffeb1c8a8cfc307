import pytest


def test_each_step_names_its_line(town):
    arguments = ("explain", "town", "HOME", "--when=hydrants=no", "--when=zone=hills", "--alarm=2")
    steps = [(step["line"], step["result"]) for step in town.json(*arguments)["steps"]]
    assert steps == [
        (town.line_of("send: 2E 1T"), "2E 1T 1M 1BC"),
        (town.line_of("{hydrants: no}"), "2E 1T 1M 3WT 1BC"),
        (town.line_of("{zone: [hills"), "3E 1M 3WT 1BC"),
        (town.line_of("level: 2"), "5E 1T 1M 3WT 1BC"),
    ]
    assert "when zone = hills or docks: swap T to E" in town.ok(*arguments)


def test_the_promised_json_keys(town):
    promised = {
        "agency": "town",
        "code": "HOME",
        "name": "Dwelling fire",
        "priority": "1",
        "dispatch": "units",
        "send": "2E 1T 1M 1BC",
        "notify": ["Chief"],
        "timer_minutes": None,
        "nfirs": ["111", "113"],
        "neris": [],
    }
    assert town.json("explain", "agencies/town.yaml")[0].items() >= promised.items()


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ("twon", "did you mean town?"),
        ("town HOEM", "did you mean HOME?"),
        ("town HOME --when hydrant=no", "did you mean hydrants?"),
        ("town HOME --when hydrants=maybe", "choose from yes or no"),
        ("town HOME --when hydrants", "NAME=VALUE"),
        ("town HOME --alarm 4", "it has 1, 2 (working) and 3"),
        ("town HOME --box 1", 'no box "1"'),
        ("town HOME --out-of-service E1", "add --box"),
    ],
)
def test_a_wrong_question_is_never_answered(town, arguments, said):
    ran = town.run("explain", *arguments.split())
    assert (ran.status, ran.out, said in ran.err) == (2, "", True)


def test_a_boxs_card_has_its_own_levels_and_conditions(here):
    here.plan(
        """
        unit_types: {E: {}, T: {}}
        conditions: {dry: [no, yes], night: [no, yes]}
        boxes:
          10:
            cards:
              A:
                rules: [{when: {dry: no, night: no}, remove: [{consider: 1T}]}]
                alarms: [{level: big, add: 1T}]
        codes:
          A: {name: A, send: 1E}
          B: {name: B, send: 1E, alarms: [{level: 2, add: 1E}, {level: 3, add: 1E}]}
        """
    )
    assert here.ok("explain", "town", "A", "--box=10", "--alarm=big").split("\n")[1:14] == [
        "  Send   1E 1T",
        "  Alarm  big",
        "  When   dry = no, night = no",
        "  Box    10",
        "",
        "Units",
        "  alarm 1    1E  1E",
        "  alarm big  1T  1T",
        "",
        "Why",
        "  agencies/town.yaml:12  send                                              -> 1E",
        "  agencies/town.yaml:9   when dry = no and night = no: remove consider 1T  -> 1E",
        "  agencies/town.yaml:10  alarm big: add 1T                                 -> 1E 1T",
    ]
    for asked, labels in (("big", ["big", "1"]), ("3", ["big", "3"])):
        found = here.json("explain", "town", "--box=10", "--alarm", asked)
        assert [one["label"] for one in found] == labels
    assert "it has 1 and big" in here.run("explain", "town", "A", "--box=10", "--alarm=2").err


def test_a_code_that_runs_on_cards_points_to_them(here):
    here.plan(
        """
        unit_types: {E: {}}
        codes: {BARN: {name: Barn fire}, SHED: {name: Shed fire}}
        stations: {1: {}}
        boxes: {1: {stations: [1]}, 2: {cards: {BARN: {send: 2E}}}, 3: {cards: {BARN: {send: 3E}}}}
        """
    )
    said = here.ok("explain", "town", "BARN")
    assert "as each box's card says" in said
    assert "in boxes 2 and 3; see one with --box 2" in said
    assert "not stated for this box" in here.ok("explain", "town", "BARN", "--box", 1)
    assert "Cards" not in here.ok("explain", "town", "BARN", "--box", 2)
    assert "not stated in the plan" in here.ok("explain", "town", "SHED")
    assert here.sends("BARN") is None


@pytest.mark.parametrize(
    ("third", "moves"),
    [
        ("add: 1T", [(2, "E2")]),
        ("add: 1T, cover: [{units: 1E, at: 1}]", [(2, "E2"), (3, "E3")]),
        # E2 is called to the scene, so E3 moves up only now.
        ("add: 1E", [(3, "E3")]),
    ],
)
def test_cover_is_shown_at_the_level_that_moves_it(here, third, moves):
    here.plan(
        f"""
        unit_types: {{E: {{}}, T: {{}}}}
        stations: {{1: {{}}, 2: {{}}}}
        units:
          E1: {{station: 1, types: E}}
          E2: {{station: 2, types: E}}
          E3: {{station: 2, types: E}}
        boxes: {{10: {{stations: [1, 2]}}}}
        codes:
          A:
            name: A
            send: 1E
            alarms: [{{level: 2, add: 1T, cover: [{{units: 1E, at: 1}}]}}, {{level: 3, {third}}}]
        """
    )
    arguments = ("explain", "town", "A", "--box", 10, "--alarm", 3)
    assert [(one["alarm"], one["unit"]) for one in here.json(*arguments)["cover_units"]] == moves
    lines = here.ok(*arguments).partition("\nCover\n")[2].partition("\n\n")[0].splitlines()
    assert [(int(line.split()[1]), line.split()[-3]) for line in lines] == moves
