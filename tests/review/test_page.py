"""The page to sign, as a chief reads it."""

import re

import pytest

PLAN = """
    unit_types: {E: {name: Engine}, T: {name: Truck company}, ALS: {name: ALS unit}}
    conditions: {high_wind: [no, yes]}
    stations: {1: {name: Main Street}, 2: {name: Hilltop}}
    units:
      E1: {station: 1, types: E}
      E2: {station: 2, types: E, name: Old Faithful}
    boxes:
      10: {name: Old Town, stations: [1, 2], minutes: {1: 2, 2: 5}}
      20: {name: Mill, stations: [1, 2]}
    codes:
      HOUSE: {name: House fire, send: 3E 1T, alarms: [{level: 2, add: 2T}]}
      CPR: {name: Cardiac arrest, send: 1E 1ALS}
"""


def page_after(project, *edits):
    project.plan(PLAN)
    project.commit()
    for edit in edits:
        project.edit(*edit)
    return project.ok("diff", "main", "--format", "html")


@pytest.mark.parametrize(
    ("old", "new", "sentence"),
    [
        ("3E 1T", "2E 1T", "House fires get 2 engines, not 3."),
        ("3E 1T", "3E", "House fires get no truck companies, where they got 1."),
        ("add: 2T", "add: 1T", "House fires get 1 truck company fewer, from alarm 2."),
        ("1E 1ALS", "1E 2ALS", "Cardiac arrest calls get 2 ALS units, not 1."),
        ("1E 1ALS", "1T 1ALS", "Cardiac arrest calls get 1 truck company in place of 1 engine."),
        (
            "1ALS}",
            "1ALS, rules: [{when: {high_wind: yes}, add: 1T}]}",
            "Cardiac arrest calls also get 1 truck company, when “high wind” is “yes”.",
        ),
        ("E1: {", "E1: {available: no, ", "Engine E1 is out of service."),
        (
            "E2: {station: 2",
            "E2: {station: 1",
            "Old Faithful moves from station 2 (Hilltop) to station 1 (Main Street).",
        ),
    ],
)
def test_it_leads_with_the_change_in_words(here, old, new, sentence):
    assert re.search('class="lead">(.*)</p>', page_after(here, (old, new)))[1] == sentence


def test_boxes_have_their_names_and_those_without_minutes_are_pointed_out(here):
    page = page_after(here, ("E1: {", "E1: {available: no, "))
    assert "3.0 minutes later in box 10 (Old Town)." in page
    assert "There are no minutes to compare in box 20 (Mill), so any delay" in page


def test_a_change_that_costs_nobody_anything_has_no_line_to_sign(here):
    page = page_after(here, ("1E 1ALS", "1E 2ALS"))
    assert ("no signature is needed" in page, 'class="signature"' in page) == (True, False)


def test_its_counts_add_up_and_each_signature_stays_with_what_it_signs(county, browser):
    county.commit()
    county.edit("  E12: {station: 12, types: [E], staffing: 3}\n", "", "agencies/millbrook.yaml")
    county.edit("name: Lift assist", "name: Lifting help", "agencies/county.yaml")
    county.edit("send: 1E 2BR 1WT", "send: 1E 1BR 1WT", "agencies/county.yaml")
    path = county.write("page.html", county.ok("diff", "main", "--format", "html").encode())
    page = browser.new_page(viewport={"width": 390, "height": 800})
    page.goto(path.as_uri())
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    assert page.inner_text("h1 + p") == "2 reductions and 1 other change."
    assert [each.locator("> li").count() for each in page.locator("ol").all()] == [2, 1]
    approvals = county.json("diff", "main")["approvals"]
    for signer, approval in zip(page.locator(".signer").all(), approvals, strict=True):
        assert approval["digest"] in signer.locator(".signature").inner_text()
        assert "Engine E12 is removed" in signer.locator("li").first.inner_text()
        assert signer.evaluate("each => getComputedStyle(each).breakInside") == "avoid"
