"""An edit to a project's own target, between revisions."""

import pytest

OURS = "templates/ours/target.yaml"
TARGET = """\
format: 1
description: Our CAD.
files:
  - name: cards.csv
    rows: codes
    columns: [{header: Type, field: code.id}, {header: Units, field: code.send}]
"""


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        (
            "field: code.send",
            "constant: 1E",
            "changes cards.csv; review it templates/ours/target.yaml:6",
        ),
        ("rows: codes", "rows: codes\n    where: code.send", "changes cards.csv"),
        ("code.send", "code.sned", "its files cannot be compared (there is no sned here)"),
        ("Our CAD.", "The county's CAD.", ""),
    ],
)
def test_an_edited_template_fails_the_gate_if_it_changes_a_file(town, old, new, said):
    town.write(OURS, TARGET)
    town.append("targets: [ours]\n")
    town.commit()
    town.edit(old, new, OURS)
    town.commit()
    for sides in (["HEAD~"], ["HEAD~", "HEAD"]):
        status, text = town.gate(*sides)
        assert (status, said in text) == (bool(said), True)


def test_a_folder_that_hides_a_built_in_target_fails_the_gate(town):
    town.commit()
    town.write("templates/tickets/target.yaml", TARGET + "default: true\n")
    assert "tickets changes incident-types.csv" in town.gate("main")[1]


def test_a_target_of_several_files_is_read_from_a_revision(town):
    town.write(OURS, "format: 1\ndescription: Ours.\nfiles: [{name: a.txt, template: a.j2}]\n")
    town.write("templates/ours/a.j2", "{{ plan.id }}\n")
    town.write("templates/README.md", "Our targets.\n")
    town.append("targets: [ours]\n")
    town.commit()
    town.edit("Our targets", "The targets", "templates/README.md")
    assert town.json("diff", "main")["changes"] == []
    town.append("{{ plan.name }}\n", "templates/ours/a.j2")
    assert "changes a.txt; review it templates/ours/a.j2:1" in town.gate("main")[1]
    town.edit("Ours.", "Our own.", OURS)
    assert f"review it {OURS}:2" in town.gate("main")[1]
