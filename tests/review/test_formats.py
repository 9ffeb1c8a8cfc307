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
