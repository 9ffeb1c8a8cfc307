"""How much later. A hundredth of a degree of latitude is 0.691 miles, or 1.53 minutes more."""

import re

import pytest

from tests.support import TOWN

PLAN = """
    unit_types: {E: {name: Engine}}
    stations:
      1: {location: [45.01, -123]}
      2: {location: [45.04, -123]}
    units:
      E1: {station: 1, types: E}
      E2: {station: 2, types: E}
    boxes:
      10: {location: [45, -123], stations: [1, 2]}
    codes: {CAR: {name: Car fire, send: 1E}}
"""
E1 = "  E1: {station: 1, types: E}\n"
LAKE = """
    unit_types: {E: {name: Engine}}
    stations: {5: {location: [45.001, -123]}}
    units: {E5: {station: 5, types: E}}
    codes: {}
"""


def first(project, box=10):
    slot = project.json("explain", "town", "CAR", "--box", box)["units"][0]
    return slot["unit"], slot["minutes"]


@pytest.mark.parametrize(
    ("given", "minutes"),
    [
        ("", 2.18),
        ("miles: {1: 2}, ", 4.05),
        ("minutes: {1: 3.5}, miles: {1: 2}, ", 3.5),
        ("minutes: {2: 9}, ", None),
    ],
)
def test_a_box_has_one_source_of_times(here, given, minutes):
    here.plan(PLAN.replace("10: {", "10: {" + given))
    assert first(here) == ("E1", minutes)


def test_nearest_takes_in_the_stations_of_those_who_give_aid(here):
    here.plan(LAKE, "lake")
    here.plan(PLAN)
    assert here.findings() == [("nearer-station", here.line_of("10: {"))]
    here.edit("stations: [1, 2]", "stations: nearest")
    here.append("aid_from: [lake]\n")
    assert (first(here), here.findings()) == (("E5", 0.8), [])
    here.commit()
    here.edit("45.001", "45.1", "agencies/lake.yaml")
    status, said = here.gate("HEAD")
    assert (status, "The first engine is about 1.4 minutes later in box 10." in said) == (1, True)


@pytest.mark.parametrize(
    ("old", "new", "rule"),
    [
        ("[45.01, -123]", "[-123, 45.01]", "bad-value"),
        ("[45, -123]", "[45, 123]", "far-location"),
        (
            "location: [45, -123], stations: [1, 2]",
            "minutes: {1: 2}, stations: nearest",
            "unknown-minutes",
        ),
        ("10: {", "10: {minutes: {1: 2, 3: 4}, ", "stray-time"),
        ("codes:", "aid_from: [nobody]\ncodes:", "unknown-agency"),
        ("[1, 2]", "[2, 1]", "nearer-station"),
    ],
)
def test_a_slip_gets_one_finding(here, old, new, rule):
    here.plan(PLAN)
    here.edit(old, new)
    assert [found for found, _ in here.findings()] == [rule]


@pytest.mark.parametrize(
    ("start", "old", "new", "status"),
    [
        ("[2, 1]", "[2, 1]", "[1, 2]", 0),
        ("[1, 2]", "45.01", "45.03", 1),
        ("[1, 2]", "45.01", "45.005", 0),
        ("[1, 2]", "[45, ", "[44.9, ", 1),
    ],
)
def test_the_gate_judges_by_minutes(here, start, old, new, status):
    here.plan(PLAN.replace("[1, 2]", start))
    here.commit()
    here.edit(old, new)
    assert here.gate("HEAD")[0] == status


def test_the_diff_leads_with_the_street(here):
    here.plan(PLAN)
    here.commit()
    here.edit(E1, "")
    here.write("past.csv", "Date,Call Type,Box\n2026-03-13,CAR,10\n2026-03-22,CAR,10\n")
    command = ("diff", "HEAD", "--history", "past.csv")
    assert here.ok(*command).splitlines()[:2] == [
        "The first engine is about 4.6 minutes later in box 10: 2 past calls, about 73 a year.",
        "These travel times are estimated from straight lines.",
    ]
    (row,) = here.json(*command)["travel"]
    assert list(row.values())[:6] == ["town", "10", "E", 2.18, 6.76, 2]
    assert here.json("diff", "HEAD")["travel"][0]["calls"] is None


def test_closing_a_station_is_one_story(here):
    orders = ("[1, 2, 3]", "[2, 3, 1]", "[3, 1, 2]")
    units = "".join(f"  E{n}: {{station: {n}, types: E}}\n" for n in (1, 2, 3))
    boxes = "".join(f"  {n}: {{stations: {orders[n % 3]}}}\n" for n in range(30))
    start = (
        "unit_types: {E: {}}\ncodes: {CAR: {name: Car, send: 1E}}\nstations: {1: {}, 2: {}, 3: {}}"
    )
    text = here.plan(f"{start}\nunits:\n{units}boxes:\n{boxes}").read_text()
    here.commit()
    for old, new in (("1: {}, ", ""), (E1, ""), ("[1, ", "["), (", 1, ", ", "), (", 1]", "]")):
        text = text.replace(old, new)
    here.write(TOWN, text)
    lines = here.ok("diff", "HEAD").splitlines()
    assert [line.strip() for line in lines[3:7]] == [
        "town: station 1, with E1, closes, and leaves the order of every box of town",
        "Station 2 is now first in 10 boxes, such as 0 and 3.",
        "Can call on 1 crew fewer for E in every box of town.",
        "CAR: first alarm gets units from farther away in 10 boxes, such as 0 and 3.",
    ]
    assert len(lines) < 16 < 32 < len(here.ok("diff", "HEAD", "--all").splitlines())
    assert here.ok("diff", "HEAD", "--format", "worksheet").splitlines()[3] == "The edit"


def test_the_page_to_sign(here, browser):
    here.plan(LAKE.replace("45.001", "45.02"), "lake")
    here.plan(PLAN.replace("name: Engine", "name: <i>Engine</i>"))
    commit = here.commit()
    here.edit(E1, "")
    here.edit("[1, 2]", "[lake/5, 2]")
    here.write("past.csv", "Agency,Call Type,Box\ntown,CAR,10\n")
    html = here.ok("diff", "HEAD", "--history", "past.csv", "--format", "html")
    path, page, requests = here.write("page.html", html.encode()), browser.new_page(), []
    page.on("request", lambda request: requests.append(request.url))
    page.goto(path.as_uri())
    text = page.inner_text("body")
    assert "The first <i>Engine</i> is about 1.5 minutes later" in text
    assert all(one in text for one in (commit[:12], "Signature for Town", "Signature for Lake"))
    assert (page.locator(".map .later.shade2").count(), page.locator(".bars .after").count()) == (
        1,
        3,
    )
    assert requests == [path.as_uri()]
    assert page.pdf().count(b"/Type /Page\n") in (1, 2)


def test_a_plan_without_locations_gets_no_map(town):
    town.commit()
    town.edit("send: 1E or 1T 1M", "send: 1M")
    assert "<svg" not in town.ok("diff", "HEAD", "--format", "html")


def test_the_book_joins_each_box_to_its_first_station(here, browser):
    here.plan(PLAN)
    here.ok("build", "--target", "book")
    page = browser.new_page()
    page.goto((here.path / "out/town/book/index.html").as_uri())
    box, first, second = (
        one.bounding_box()["y"] for one in page.locator("#map circle, #map rect").all()
    )
    assert (page.locator("#map line").count(), box > first > second) == (1, True)


TABLE = PLAN.replace("location: [45, -123]", "minutes: {1: 2}").replace("1E}", "2E}")


def test_an_unknown_time_hides_no_known_one(here):
    here.plan(TABLE)
    here.commit()
    here.edit("{1: 2}", "{1: 9}")
    assert here.gate("HEAD")[0] == 1


@pytest.mark.parametrize(
    ("old", "new", "note"),
    [
        ("minutes: {1: 2}", "miles: {1: 20}", "minutes cannot be compared in box 10"),
        ("{1: 2}", "{2: 5}", "minutes cannot be compared in box 10"),
        ("45.01", "45.2", "its old times still stand in box 10"),
    ],
)
def test_minutes_that_cannot_be_trusted_are_pointed_out(here, old, new, note):
    here.plan(TABLE)
    here.commit()
    here.edit(old, new)
    assert [note in one for one in here.json("diff", "HEAD")["notes"]] == [True]


def test_moving_a_station_is_the_only_edit_behind_new_nearest_orders(here):
    here.plan(PLAN.replace("[1, 2]", "nearest"))
    here.commit()
    here.edit("45.04", "45.001")
    lines = {change["line"] for change in here.json("diff", "HEAD")["changes"]}
    assert lines == {here.line_of("45.001")}


def test_a_neighbour_that_is_dropped_is_neither_closed_nor_the_owner(here):
    here.plan(LAKE, "lake")
    here.plan(PLAN.replace("[1, 2]", "[lake/5, 1, 2]"))
    here.commit()
    here.edit("lake/5, ", "")
    here.edit("name: Engine", "name: Pumper", "agencies/lake.yaml")
    html = here.ok("diff", "HEAD", "--format", "html")
    # The one closed station is in the key.
    assert ("Signature for Town" in html, html.count('class="closed"')) == (True, 1)


def test_a_story_keeps_its_direction_and_its_conditions(here):
    start = """
        unit_types: {E: {}, T: {}}
        conditions: {time: [day, night]}
        codes: {CAR: {name: Car, send: 1E}}
        stations: {1: {}, 2: {}}
        units:
          E1: {station: 1, types: E, available: {time: day}}
          E2: {station: 2, types: E}
        boxes:
    """
    orders = ["1, 2"] * 6 + ["2"] * 7
    boxes = "".join(f"  {n}: {{stations: [{order}]}}\n" for n, order in enumerate(orders))
    here.plan(start.rstrip(" "))
    here.append(boxes)
    here.commit()
    text = here.read(TOWN).replace("[2]", "[2, 1]").replace("[1, 2]", "[2]")
    here.write(TOWN, text)
    reductions = " ".join(here.ok("diff", "HEAD").split("\n\n")[1].split())
    assert "station 1 leaves the order of 6 boxes" in reductions
    assert "from farther away when time = day" in reductions
    assert "joins" not in reductions


def test_a_first_alarm_that_is_left_short_leads_the_minutes(here):
    here.plan(PLAN.replace("    codes:", "      20: {stations: [1]}\n    codes:"))
    here.commit()
    here.edit(E1, "")
    assert here.ok("diff", "HEAD").startswith("A first alarm can no longer be filled in box 20.")


def test_a_first_alarm_that_is_left_short_leads_and_is_mapped_though_nothing_is_later(here):
    here.plan(PLAN.replace("stations: [1, 2]", "stations: [1]"))
    here.commit()
    here.edit("E1: {station: 1,", "E1: {available: no, station: 1,")
    assert here.ok("diff", "HEAD").startswith("A first alarm can no longer be filled in box 10.")
    assert "unit E1 available: yes -> no" in here.ok("diff", "HEAD")
    drawing, key = here.ok("diff", "HEAD", "--format", "html").split("<figcaption>")
    assert drawing.count('<path class="unfilled"') == 1
    assert "first alarm no longer filled" in key


def test_a_plan_whose_locations_are_all_swapped(here):
    here.plan(re.sub(r"\[(45[.0-9]*), -123\]", r"[-83, \1]", PLAN))
    assert here.findings() == [("far-location", here.line_of("1: {loc"))]


def test_calls_of_no_known_box_give_no_price_of_zero(here):
    here.plan(PLAN.replace("    codes:", "      20: {stations: [2]}\n    codes:"))
    here.commit()
    here.edit(E1, "")
    here.write("past.csv", "Call Type,Units\nCAR,E1\n")
    said = here.ok("diff", "HEAD", "--history", "past.csv")
    assert ("0 past calls" in said, "give --column box=HEADING" in said) == (False, True)
    assert here.json("diff", "HEAD", "--history", "past.csv")["travel"][0]["calls"] is None
