import re

import pytest

from compiler.findings import Position
from compiler.review.effects import CodeRenamed, EntryChanged, ValueChanged
from compiler.review.model import Difference, Drawing, Scope, stated
from compiler.review.result import Review
from compiler.review.telling.items import Item
from compiler.review.telling.markdown import COMMENT_BYTES, as_markdown, tables
from compiler.review.telling.report import Section
from compiler.review.telling.text import as_text, section_lines
from compiler.review.telling.worksheet import as_worksheet
from tests.support import TOWN


def test_plan_text_stays_text_in_markdown(town):
    town.commit()
    town.edit("name: Shop fire", "name: '<img src=x> | @chief [a](b) `c` #12'")
    row = town.ok("diff", "HEAD", "--format", "markdown").splitlines()[-1]
    assert "&lt;img src=x&gt; \\| @&#8203;chief \\[a\\](b) \\`c\\` #&#8203;12" in row
    assert row.replace("\\|", "").count("|") == 6


def test_a_long_comment_keeps_the_reductions_and_says_what_it_left_out(here):
    def plan(word, send):
        codes = "".join(f"  C{n}: {{name: {word * 20} {n}, send: 1E}}\n" for n in range(700))
        here.plan(f"unit_types: {{E: {{}}}}\ncodes:\n{codes}  LAST: {{name: L, send: {send}}}")

    plan("old", "2E")
    here.commit()
    plan("néw", "1E")
    comment = here.ok("diff", "HEAD", "--format", "markdown")
    assert 40_000 < len(comment.encode()) < 65_536
    assert "| town | LAST | loses 1E" in comment
    assert "of 700 under Wording" in comment.splitlines()[-1]
    assert comment.count("<details>") == comment.count("</details>") == 1


def test_the_worksheet_has_old_and_new_values(town):
    town.commit()
    town.edit("add: 1T\n", "add: 1BC\n")
    town.append("  NEW: {name: Boat fire, priority: 2, send: 2E}\n")
    sheet = town.ok("diff", "HEAD", "--format", "worksheet")
    assert (
        "town 010\n  [ ] send, alarm 1, when highway = yes  (REDUCTION)\n"
        "      old: 1E 1T\n      new: 1E 1BC\n"
    ) in sheet
    assert "[ ] name: Boat fire\n      [ ] send: 2E\n      [ ] priority: 2\n" in sheet


EDITED = """
    unit_types: {E: {}, T: {}}
    neighbours: {alder: {}}
    conditions: {dry: [no, yes]}
    boxes: {10: {cards: {CAR: {send: 2E}}}}
    codes:
      CAR: {name: Car, send: 1E, instructions: Stage.}
      VAN: {name: Van, not_reportable: Drill}
"""
NEW_CODE = """\
  BARN:
    name: Barn
    not_reportable: Drill
    send: 1E
    rules: [{when: {dry: yes}, notify: [Gas, Power]}]
    alarms: [{level: 2, add: 1T}]
"""


@pytest.fixture
def edited(here):
    here.plan(EDITED)
    here.commit()
    here.edit("{send: 2E}", "{send: 1E}")
    here.edit("send: 1E, instructions", "send: 1E alder/1T, instructions")
    here.edit("  VAN: {name: Van, not_reportable: Drill}\n", NEW_CODE)
    return here


def test_the_whole_comment(edited):
    head = "| Agency | Codes | Change | Where | Line |\n|---|---|---|---|---|"
    digest = edited.json("diff", "HEAD")["approvals"][0]["digest"]
    assert edited.ok("diff", "HEAD", "--format", "markdown").split("\n\n") == [
        "## What this change does",
        "**Dispatch changes for 3 codes in 1 agency: 2 reductions and 2 other changes.**",
        "### Who must still sign",
        f"- town must sign for 2 reductions. (digest `{digest}`)",
        "To sign, update the branch, run this, and commit the file that it writes:",
        '```\nruncard approve HEAD --agency town --by "NAME" --reason "WHY"\n```',
        "### Newly drawn on, so their approval may be needed",
        "- alder: by town for CAR",
        "### Reductions (2)",
        f"{head}\n| town | VAN | removed from the plan |  | HEAD:&#8203;{TOWN}:9 |\n"
        "| town | CAR | loses 1E | in box 10 | agencies/town.yaml:6 |",
        "### Additions and other dispatch changes (2)",
        f"{head}\n| town | BARN | new |  | agencies/town.yaml:9 |\n"
        "| town | CAR | gains alder/1T<br>1E -&gt; 1E alder/1T |  | agencies/town.yaml:8 |\n",
    ]


def test_the_whole_worksheet(edited):
    assert edited.ok("diff", "HEAD", "--format", "worksheet").split("\n") == [
        "Changes to key into the CAD. A response is the total at its alarm level.",
        "Dispatch changes for 3 codes in 1 agency: 2 reductions and 2 other changes.",
        "",
        "The edit",
        "  HEAD:agencies/town.yaml:9  VAN: {name: Van, not_reportable: Drill}",
        "  agencies/town.yaml:6  boxes: {10: {cards: {CAR: {send: 1E}}}}",
        "  agencies/town.yaml:8  CAR: {name: Car, send: 1E alder/1T, instructions: Stage.}",
        "  agencies/town.yaml:9  BARN:",
        "",
        "town BARN",
        "  [ ] code added",
        "      [ ] name: Barn",
        "      [ ] not_reportable: Drill",
        "      [ ] send: 1E",
        "      [ ] notify, dry = yes: Gas, Power",
        "      [ ] send, alarm 2: 1E 1T",
        "",
        "town CAR",
        "  [ ] send, alarm 1",
        "      old: 1E",
        "      new: 1E alder/1T",
        "  [ ] send, box 10, alarm 1  (REDUCTION)",
        "      old: 2E",
        "      new: 1E",
        "",
        "town VAN",
        "  [ ] code removed  (REDUCTION)",
        "      old: Van",
        "      new: (none)",
        "",
        "Keyed by ____________  Checked by ____________  Date ____________",
        "",
    ]


def items(count, **keys):
    return [Item(["town"], f"edit {number}", **keys) for number in range(count)]


def table(listed):
    return list(tables({Section.WORDING: listed}, COMMENT_BYTES))


@pytest.mark.parametrize(("count", "folded"), [(12, []), (13, ["edit 12"])])
def test_a_long_table_is_folded_after_twelve_rows(count, folded):
    comment = "\n".join(table(items(count)))
    shown, _, rest = comment.partition("\n\n<details><summary>1 more</summary>\n\n| Agency")
    assert re.findall(r"edit \d+", shown) == [f"edit {number}" for number in range(12)]
    assert re.findall(r"edit \d+", rest) == folded
    assert rest.endswith(" |\n\n</details>") == bool(folded)


@pytest.mark.parametrize(
    ("count", "start", "end"),
    [
        (12, "C0, C1,", "C10 and C11"),
        (13, "<details><summary>13 codes</summary>C0,", "C11 and C12</details>"),
        (300, "<details><summary>300 codes</summary>C0,", "C199 and 100 more</details>"),
    ],
)
def test_many_codes_are_folded_in_their_cell(count, start, end):
    codes = tuple(f"C{number}" for number in range(count))
    cell = table(items(1, codes=codes))[-1].split(" | ")[1]
    assert (cell[: len(start)], cell[-len(end) :]) == (start, end)


def test_a_long_row_is_cut_in_a_comment_and_wrapped_in_a_terminal():
    causes = tuple(Position("a.yaml", line) for line in range(1, 6))
    word = "very-" * 30 + "long"
    item = Item([], "x" * 700, f"{word} " * 5, lines=causes)
    _, _, what, where, cited = table([item])[-1].strip("|").split("|")
    assert (what.strip(), len(where.strip())) == ("x" * 597 + "...", 600)
    assert cited == " a.yaml:1, a.yaml:2, a.yaml:3 and 2 more "
    assert "\n".join(section_lines(Section.WORDING, [item])).split("\n")[2:] == [
        "  " + "x" * 700,
        *["      " + word] * 5,
        "      a.yaml:1, a.yaml:2, a.yaml:3 and 2 more",
    ]


def test_many_agencies_that_draw_on_one_share_a_line():
    drawings = [Drawing(asker, "lake", tuple("UVWXYZ"), tuple("123456")) for asker in "abcde"]
    asked = "for U, V, W, X and 2 more in boxes 1, 2, 3, 4 and 2 more"
    assert list(as_text(Review(drawings=drawings)))[2:] == [
        f"  lake: by a {asked}; b {asked}; c {asked}; and 2 more"
    ]


def test_a_comment_lists_forty_agencies_that_are_drawn_on():
    review = Review(drawings=[Drawing("town", f"n{number}") for number in range(10, 51)])
    assert list(as_markdown(review))[3:] == [
        *(f"- n{number}: by town" for number in range(10, 50)),
        "- and 1 more",
    ]


def test_a_comment_counts_what_it_left_out_of_each_section():
    lines = list(tables({Section.REDUCTIONS: items(3000), Section.WORDING: items(2)}, 58_000))
    shown = sum(line.startswith("| town") for line in lines)
    assert 57_000 < len("\n".join(lines)) < 59_000
    assert lines[-1] == (
        f"\n**Left out to fit a comment:** {3000 - shown:,} of 3,000 under Reductions and 2 of 2 "
        "under Wording. `runcard diff` shows all."
    )


def test_a_note_stays_text_in_a_comment(here):
    here.plan("codes: {}")
    here.commit()
    here.write("agencies/[b].yaml", "")
    assert "agencies/\\[b\\].yaml" in here.ok("diff", "HEAD", "HEAD", "--format", "markdown")


def test_a_worksheet_keeps_a_codes_changes_together_in_the_order_of_keying():
    def change(code, field, level=0, box=None):
        effect = ValueChanged(field, None, "new", reduces=False)
        difference = Difference(field, None, "new", effect, level, str(level))
        return stated(Scope("town", (code,), box), difference)

    unit = {"name": "", "types": ["E"], "staffing": 3}
    added = Difference(
        "units.E1", {}, unit, EntryChanged(("units", "E1"), None, unit), kind="added"
    )
    renamed = Difference("code", None, "new", CodeRenamed("C"), kind="renamed")
    consequences = [
        change("B", "send", level=2, box="7"),
        change("A", "name"),
        change("B", "send", level=2),
        change("B", "send", level=1),
        change("B", "timer_minutes"),
        stated(Scope("town", ("B",)), renamed),
        stated(Scope("town"), added),
    ]
    lines = "\n".join(as_worksheet(Review(consequences))).split("\n")[2:-2]
    assert [line.strip() for line in lines if line and not line.endswith(("new", "(none)"))] == [
        *("town", "[ ] units.E1 added", "old: (defaults)", "new: types: E; staffing: 3"),
        *("town A", "[ ] name"),
        *("town B", "[ ] code renamed", "[ ] timer_minutes", "[ ] send, alarm 1"),
        *("[ ] send, alarm 2", "[ ] send, box 7, alarm 2"),
    ]


def test_an_edit_in_many_agencies_names_the_first_twelve(here):
    here.plan("base: true\nnotes: Old\ncodes: {}", "county")
    for number in range(10, 24):
        here.plan("extends: county.yaml", f"a{number}")
    here.commit()
    here.edit("Old", "New", "agencies/county.yaml")
    assert "a20, a21 and 2 more: notes: Old -> New" in here.gate("HEAD")[1]
