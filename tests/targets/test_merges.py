"""Branches that change different agencies merge in out/, with no help from a merge driver."""

import hashlib
import shutil
import subprocess

import pytest

BOOK = "{book: {}, tables: {}}"
START = ("alder", "birch", "cedar")
SHARED = "out/county/tickets/incident-types.csv"
RELEASED_ATTRIBUTES = "# Written by runcard, so that git keeps the line ends of import files.\n"


def write_plan(here, agency, targets, codes="A B C", send="1E"):
    entries = (f"{code}: {{name: Call {code}, send: {send}, nfirs: 111}}" for code in codes.split())
    chosen = targets.replace("PREFIX", agency[:2])
    body = f"unit_types: {{E: {{}}}}\ncodes: {{{', '.join(entries)}}}\ntargets: {chosen}"
    here.plan(body, agency)


def system(target="tickets"):
    return f"{{{target}: {{system: county, prefix: PREFIX}}}}"


def start(here, targets):
    for agency in START:
        write_plan(here, agency, targets)
    here.ok("build")


def merge(here, targets, *changes):
    """Each change is an agency and its codes, or None if it leaves. Gives the conflicts."""
    start(here, targets)
    here.commit()
    for agency, codes in changes:
        here.git("switch", "--create", agency, "main")
        if codes is None:
            (here.path / f"agencies/{agency}.yaml").unlink()
        else:
            write_plan(here, agency, targets, codes)
        here.ok("build")
        here.commit()
    subprocess.run(["git", "merge", "--no-edit", changes[0][0]], capture_output=True, check=False)
    assert changes[0][0] in here.git("branch", "--merged") or here.git("ls-files", "--unmerged")
    return here.git("diff", "--name-only", "--diff-filter=U").split()


@pytest.mark.parametrize(
    "changes",
    [
        [("alder", "A B C D"), ("birch", "Z A B C")],
        [("yew", "A"), ("zelkova", "A B")],
        [("north-hill", "A"), ("north-lake", "A")],
        [("birch", None), ("cedar", "A")],
        [("alder", None), ("birch", None)],
        [("cedar", None), ("cherry", "A B C")],
        [("cedar", "A"), ("cherry", "A")],
    ],
    ids=str,
)
def test_unrelated_branches_merge_into_a_fresh_build(here, changes):
    assert merge(here, BOOK, *changes) == []
    here.ok("build", "--check")


def test_members_of_one_cad_merge_where_their_rows_do_not_touch(here):
    assert merge(here, system(), ("alder", "A B C D"), ("birch", "A B C D")) == []
    here.ok("build", "--check")


def test_a_cad_with_a_file_for_each_code_merges(here):
    here.write(
        "templates/cards/target.yaml",
        """
        format: 1
        description: A file for each code.
        files: [{name: "{{ prefix }}{{ code.slug }}.txt", rows: codes, template: card.j2}]
        """,
    )
    here.write("templates/cards/card.j2", "{{ code.name }}\n")
    assert merge(here, system("cards"), ("yew", "A"), ("zelkova", "A")) == []
    here.ok("build", "--check")


def test_a_build_settles_a_conflict_in_a_shared_table(here):
    assert SHARED in merge(here, system(), ("yew", "A"), ("zelkova", "A"))
    here.ok("build")
    here.ok("build", "--out", "../clean")
    assert here.files() == here.files("../clean")


@pytest.mark.parametrize("is_edited", [False, True])
def test_a_shared_file_that_is_no_longer_built_stays_only_if_edited(here, is_edited):
    start(here, system())
    if is_edited:
        rows = (here.path / SHARED).read_bytes().splitlines(keepends=True)
        here.write(SHARED, b"".join(rows[:-1]))
    for agency in START:
        write_plan(here, agency, "[json]")
    assert ("edited-output" in here.run("build").err) == is_edited
    assert list(here.files("out/county")) == ["tickets/incident-types.csv"] * is_edited
    assert not (here.path / "out/.runcard-shared").exists()


def as_released(here):
    """Earlier releases kept one manifest and one .gitattributes, both at the top."""
    lines = []
    for name, content in here.files().items():
        if "/." in f"/{name}":
            (here.path / "out" / name).unlink()
        else:
            lines.append(f"{hashlib.sha256(content).hexdigest()}  {name}\n")
    here.write("out/.runcard-manifest", "".join(lines))
    here.write("out/.gitattributes", RELEASED_ATTRIBUTES + '"/alder/**" -text\n')


@pytest.mark.parametrize("first", [(), ("agencies/alder.yaml",), ("--target", "book")], ids=str)
def test_the_output_of_an_earlier_release_is_cleaned_up(here, first):
    start(here, "{book: {}, tickets: {system: county, prefix: PREFIX}}")
    as_released(here)
    here.write("out/cedar/book/index.html", "edited")
    here.write("out/alder/book/notes.txt", "mine")
    for agency in ("birch", "cedar"):
        (here.path / f"agencies/{agency}.yaml").unlink()
    write_plan(here, "alder", "[book]", send="2E")
    warnings = here.run("build", *first).err + here.run("build").err
    assert "out/cedar/book/index.html:1:1: warning[edited-output]" in warnings
    here.ok("build", "--out", "../clean")
    kept = {"cedar/book/index.html": b"edited", "alder/book/notes.txt": b"mine"}
    assert here.files() == here.files("../clean") | kept


def test_only_built_files_get_attributes(here):
    start(here, BOOK)
    here.write("out/alder/tables/notes.csv", "mine")
    here.write("out/birch/.gitattributes", "* -text\n")
    here.ok("build")
    here.commit()
    names = ["out/index.html", "out/alder/tables/codes.csv", "out/alder/tables/notes.csv"]
    said = here.git("check-attr", "text", *names).splitlines()
    assert [line.split()[-1] for line in said] == ["unset", "unset", "unspecified"]
    assert here.read("out/birch/.gitattributes") == "* -text\n"


def test_a_copy_or_another_build_inside_the_folder_is_left_alone(here):
    start(here, BOOK)
    shutil.copytree(here.path / "out/alder", here.path / "out/alder-old")
    here.ok("build", "--out", "out/preview")
    before = here.files()
    here.ok("build")
    assert here.files() == before
