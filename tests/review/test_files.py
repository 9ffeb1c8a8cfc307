"""Edits to the files that a review relies on, and plans that are kept in a submodule."""

import shutil

import pytest

from tests.support import CHECKOUT, with_header

TALLY = "agency,code,calls,days\ntown,HOME,40,90\n"


def edited(project, *sides):
    return [(each["file"], each["kind"]) for each in project.json("diff", *sides)["files"]]


@pytest.mark.parametrize(
    ("name", "text", "said"),
    [
        (".github/workflows/runcard.yml", "run: runcard check\n", "A workflow decides"),
        (".github/CODEOWNERS", "/approvals/ @town/chiefs\n", "who must review"),
        ("history/town.csv", TALLY, "A tally sets the price"),
        ("approvals/town/a.yaml", "by: Chief\n", "An earlier approval"),
    ],
)
def test_an_edit_is_reported_but_other_line_ends_are_none(town, name, text, said):
    town.write(name, text)
    town.commit()
    town.write(name, text.replace("\n", "\r\n").encode())
    assert edited(town, "main") == []
    town.append("more\n", name)
    assert edited(town, "main") == [(name, "changed")]
    for form in ("text", "markdown", "html"):
        assert said in town.ok("diff", "main", "--format", form)
    (town.path / name).unlink()
    town.commit()
    assert edited(town, "HEAD~", "HEAD") == [(name, "removed")]


def test_other_workflows_ignored_files_and_a_copy_of_the_plans_alone_are_not(town):
    town.write("history/town.csv", TALLY)
    town.write(".gitignore", "raw*\n")
    town.commit()
    town.write(".github/workflows/spelling.yml", "run: codespell\n")
    town.write("history/raw.csv", "Address\n")
    shutil.copytree(town.path / "agencies", town.path / "copy/agencies")
    assert edited(town, "main") == edited(town, "copy") == edited(town, "main", "copy") == []


@pytest.mark.parametrize(
    ("file", "added", "status"),
    [("book.css", "h1 { color: navy; }", 0), ("book.html.j2", "{% if %}", 1)],
)
def test_a_restyled_book_passes_but_a_broken_one_does_not(town, file, added, status):
    shutil.copytree(CHECKOUT / "templates/book", town.path / "templates/book")
    town.append("targets: [book]\n")
    town.commit()
    town.append(added, f"templates/book/{file}")
    ended, said = town.gate("main")
    assert (ended, "the target book" in said) == (status, True)


@pytest.fixture
def north(town):
    town.write(
        "agencies/north/north.yaml", with_header("codes: {A: {name: A, notify: Chief}}", "north")
    )
    for step in ("init --quiet", "add --all", "commit --quiet --message Plans"):
        town.git("-C", "agencies/north", *step.split())
    town.commit()
    return town


def test_a_cut_in_a_submodule_is_seen(north):
    assert north.json("diff", "main")["changes"] == []
    north.edit(", notify: Chief", "", "agencies/north/north.yaml")
    assert "north A: stops notifying Chief" in north.gate("main")[1]
    north.git("-C", "agencies/north", "commit", "--quiet", "--all", "--message", "Cut")
    north.commit()
    assert "north A: stops notifying Chief" in north.gate("HEAD~", "HEAD")[1]


def test_a_submodule_that_is_not_here_passes_only_if_it_has_not_moved(north):
    north.git("-C", "agencies/north", "commit", "--quiet", "--allow-empty", "--message", "More")
    north.commit()
    north.commit()
    (north.path / "agencies/north").rename(north.path.parent / "north")
    (north.path / "agencies/north").mkdir()
    assert north.gate("HEAD~", "HEAD")[0] == north.gate("HEAD")[0] == 0
    ran = north.run("diff", "HEAD~2", "HEAD", "--fail-on", "unapproved")
    assert (ran.status, "is a submodule that this clone lacks" in ran.out) == (1, True)
