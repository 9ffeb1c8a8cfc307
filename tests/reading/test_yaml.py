import codecs
import json
import random

import pytest

from compiler.findings import InputError
from compiler.reading.yaml_loader import load_yaml
from tests.support import TOWN


def load(text):
    return load_yaml(text.encode(), "plan.yaml")


def refusal(content):
    with pytest.raises(InputError) as caught:
        load_yaml(content if isinstance(content, bytes) else content.encode(), "plan.yaml")
    return caught.value.findings[0]


@pytest.mark.parametrize("code", ["9E1", "010", "NO", "1.10", "MVA I", "0x1F", "2026-01-02", "1_0"])
def test_scalars_stay_text(code):
    assert load(f"{code}: {code}").data == {code: code}


def test_times_in_a_flow_list():
    assert load("shift: [07:00, 19:00]").data == {"shift": ["07:00", "19:00"]}


SAVED = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16-be": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "utf-16 unmarked": lambda text: text.encode("utf-16-le"),
    "windows-1252": lambda text: text.encode("windows-1252"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "decomposed": lambda text: text.replace("é", "e\u0301").encode(),
    "document markers": lambda text: f"---\n{text}...\n".encode(),
    "dos end mark": lambda text: text.encode() + b"\x1a",
}


@pytest.mark.parametrize("save", SAVED.values(), ids=SAVED)
def test_a_plan_reads_the_same_however_it_was_saved(town, save):
    town.edit("Shop fire", "Café fire \u2013 kitchen")
    town.ok("build", "--out", "clean")
    town.write(TOWN, save(town.read(TOWN)))
    (town.path / TOWN).rename(town.path / "agencies/town.yml")
    town.ok("build")
    assert town.files() == town.files("clean")
    assert town.json("explain", "town", "SHOP")["name"] == "Café fire \u2013 kitchen"


def test_own_keys_beat_merged_ones_and_earlier_merges_beat_later():
    text = "a: &a {x: 1, y: 1}\nb: &b {y: 2, z: 2}\nc: {<<: [*a, *b], x: 3}"
    assert load(text).data["c"] == {"x": "3", "y": "1", "z": "2"}


def test_a_duplicate_key_is_found_beside_a_merge():
    (finding,) = load("a: &a {x: 1}\nb:\n  <<: *a\n  y: 1\n  y: 2\n").findings
    assert (finding.rule, finding.position.line) == ("duplicate-key", 5)
    assert "line 4" in finding.message


@pytest.mark.parametrize(
    ("content", "line", "cause"),
    [
        ("", 1, "empty"),
        ("# only a comment\n", 1, "empty"),
        ("a:\n\tb: 1\n", 2, "tab"),
        ("a: 1\n---\nb: 2\n", 2, "second YAML document"),
        ("a: 1\n<<<<<<< HEAD\nb: 2\n=======\n", 2, "conflict marker"),
        ("a: 1\nb: 'open\nc: 2\n", 2, "closing quote"),
        ("a: [1, 2\nb: 2\n", 1, "closing ]"),
        ("a: 1\nb: Note: this\n", 2, "quote text that holds"),
        ("a:\xa01\nb: 2\n", 1, "non-breaking space"),
        ("a: *law\n", 1, "starts with *"),
        ("a: !urgent\n", 1, "starts with !"),
        ("a: &x [*x]\n", 1, "no complete &x"),
        ('a: "C:\\alarms"\n', 1, "single quotes"),
        ("a: 1\nb: \x07\n", 2, "U+0007"),
        ("a: é\n".encode() + b"b: \xe9\n", 2, "mixes encodings"),
    ],
)
def test_a_faulty_file_names_its_line_and_cause(content, line, cause):
    finding = refusal(content)
    assert finding.position.line == line
    assert cause in finding.full_message


def test_deep_nesting_is_refused():
    assert refusal("a: " + "[" * 100_000).rule == "limit"


def test_nesting_through_aliases_is_refused():
    lines = ["a0: &a0 [x]", *(f"a{n}: &a{n} [*a{n - 1}]" for n in range(1, 40))]
    assert "nested more than 32" in refusal("\n".join(lines)).message


def test_an_alias_bomb_is_refused():
    lines = ["a0: &a0 [x]", *(f"a{n}: &a{n} [{f'*a{n - 1}, ' * 9}]" for n in range(1, 12))]
    assert "aliases expand" in refusal("\n".join(lines)).message


def test_a_huge_file_is_refused(here):
    here.write(TOWN, b"#" * (16 * 1024 * 1024 + 1))
    assert "larger than 16 MB" in here.refused("check", rule="limit")


def random_value(rng, depth):
    if depth == 0 or rng.random() < 0.3:
        return "x" + "".join(rng.choices("09E.:#'\"\\ é-[]{},&*!|>", k=rng.randrange(6))) + "y"
    items = [random_value(rng, depth - 1) for _ in range(rng.randint(1, 3))]
    return items if rng.random() < 0.5 else {f"k{n}": item for n, item in enumerate(items)}


def leaves(node, path=()):
    if isinstance(node, str):
        yield path, node
    else:
        for step, child in node.items() if isinstance(node, dict) else enumerate(node):
            yield from leaves(child, (*path, step))


def test_random_documents_come_back_with_each_value_at_its_place():
    rng = random.Random(1)
    for _ in range(200):
        data = {"top": random_value(rng, 4)}
        document = load(json.dumps(data, indent=rng.choice([None, 2]), ensure_ascii=False))
        assert document.data == data
        for path, value in leaves(data):
            place = document.locate(path)
            assert place.text[place.column - 1 :].startswith(json.dumps(value, ensure_ascii=False))
