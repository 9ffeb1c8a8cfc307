import json
import textwrap
from xml.etree import ElementTree

import pytest

from compiler.targets.losses import FEATURES
from tests.support import make_link

ODD_NAME = 'A "B" <c> & d\\, é'
BUILD = ("build", "--target", "mine")


def target(project, file, template=None):
    start = "format: 1\ndescription: Mine.\nfiles:\n"
    project.write(
        "templates/mine/target.yaml", start + textwrap.indent(textwrap.dedent(file), "  ")
    )
    if template is not None:
        project.write("templates/mine/body.j2", template)


def rendered(project, template, name="file.txt"):
    target(project, f"- {{name: {name}, template: body.j2}}", template)
    project.ok(*BUILD)
    return project.read(f"out/town/mine/{name}")


@pytest.fixture
def odd(here):
    here.plan(f"codes:\n  A: {{name: '{ODD_NAME}', nfirs: [111, 113]}}")
    return here


def test_a_csv_in_its_own_dialect(odd):
    target(
        odd,
        """
        - name: types.txt
          rows: codes
          separator: ;
          quoting: all
          encoding: windows-1252
          line_ends: crlf
          columns:
            - {header: Name, field: code.name}
            - {header: Site, constant: "01"}
            - {header: Spare, blank: true}
            - {header: Types, value: "{{ code.nfirs | join('/') }}"}
        """,
    )
    odd.ok(*BUILD)
    assert odd.files()["town/mine/types.txt"] == (
        b'"Name";"Site";"Spare";"Types"\r\n"A ""B"" <c> & d\\, \xe9";"01";"";"111/113"\r\n'
    )


def test_fixed_width_pads_and_never_cuts(town):
    columns = "{header: C, field: code.id, width: 4}, "
    columns += "{header: P, field: code.priority, width: 2, align: right}"
    target(town, f"- {{name: f.dat, kind: fixed, rows: codes, columns: [{columns}]}}")
    town.ok(*BUILD)
    assert town.read("out/town/mine/f.dat") == "HOME 1\nSHOP 1\n9E1  1\n010  2\nNO   3\n"
    town.edit("SHOP:", "STORE:")
    assert "the limit is 4" in town.refused(*BUILD, rule="target-value")


def test_xml_is_escaped(odd):
    template = '<c n="{{ plan.codes[0].name }}">{{ plan.codes[0].name }}</c>'
    element = ElementTree.fromstring(rendered(odd, template, "f.xml"))
    assert element.text == element.get("n") == ODD_NAME


def test_json_is_escaped_inside_and_outside_quotes(odd):
    template = (
        '{% set c = plan.codes[0] %}[{{ c.name }}, "is {{ c.name }}", {{ c.nfirs }}, {{ c.send }}]'
    )
    assert json.loads(rendered(odd, template, "f.json")) == [
        ODD_NAME,
        f"is {ODD_NAME}",
        ["111", "113"],
        None,
    ]


def test_plan_text_is_never_run_as_a_template(here):
    here.plan("codes: {A: {name: '{{ 7 * 7 }}'}}")
    assert rendered(here, "{{ plan.codes[0].name }}\n") == "{{ 7 * 7 }}\n"


@pytest.mark.parametrize(
    ("template", "cause"),
    [
        ("{{ plan.nmae }}", "did you mean name?"),
        ("{{ nothing }}", "undefined"),
        ("{% for %}", "Expected an expression"),
        ("{{ 1 / 0 }}", "division by zero"),
        ("{% include 'absent.j2' %}", "no file absent.j2"),
        ("{{ ''.__class__ }}", "may not"),
        ("{{ lookup.__self__ }}", "may not"),
        ("{{ plan.codes.pop() }}", "may not"),
        ("{{ '{0.__class__}'.format(plan) }}", "may not"),
        ("{{ lookup | attr('__globals__') }}", "No filter"),
        ("{{ plan.codes | random }}", "No filter"),
    ],
)
def test_a_faulty_template_is_refused_at_its_line(town, template, cause):
    target(town, "- {name: f.txt, template: body.j2}", f"first\n{template}\n")
    said = town.refused(*BUILD, rule="bad-target")
    assert said.startswith("templates/mine/body.j2:2:")
    assert cause in said


@pytest.mark.parametrize(
    ("named", "tag", "place"),
    [
        ("Body.j2", "", "target.yaml:4"),
        ("body.j2", "{% include 'Parts/row.j2' %}", "body.j2:2"),
        ("body.j2", '{%- from "parts/ROW.j2" import row %}', "body.j2:2"),
        ("body.j2", "{% include 'parts/row.j2' %}", None),
    ],
)
def test_check_warns_of_a_template_that_only_windows_would_find(here, named, tag, place):
    here.plan("targets: [mine]\ncodes: {A: {name: Alarm}}")
    target(here, f"- {{name: f.txt, template: {named}}}", f"first\n{tag}\n")
    here.write("templates/mine/parts/row.j2", "")
    warnings = [line for line in here.run("check").said.splitlines() if "[letter-case]" in line]
    assert len(warnings) == bool(place)
    assert all(line.startswith(f"templates/mine/{place}:") for line in warnings)


@pytest.mark.parametrize(
    "template",
    [
        "{{ 'x' * 10**10 }}",
        "{{ 9 ** (9 ** 9) }}",
        "{{ 'x'.ljust(10**10) }}",
        "{{ '%9999999999s' % 'x' }}",
        "{% for a in range(99999) %}{% for b in range(99999) %}{% endfor %}{% endfor %}",
        "{% for a in range(99999) %}{% for b in range(9999) if 0 %}{% endfor %}{% endfor %}",
        "{% set n = namespace(s='x') %}{% for a in 'x'*99 %}{% set n.s = n.s ~ n.s %}{% endfor %}",
        "{% set n = namespace(s=1) %}{% for a in 'x'*99 %}{% set n.s = [n.s, n.s] %}{% endfor %}",
        "{% macro m(n) %}{% if n %}{{ m(n - 1) }}{{ m(n - 1) }}{% endif %}{% endmacro %}{{m(60)}}",
        "{% include 'body.j2' %}",
    ],
)
def test_a_template_without_end_is_stopped(town, template):
    target(town, "- {name: f.txt, template: body.j2}", template)
    town.refused(*BUILD, rule="limit")


@pytest.mark.parametrize(
    "name", ["../../../secret.txt", "{secret}", "link.j2", "../../agencies/town.yaml"]
)
def test_a_template_reads_only_its_own_folder(town, name):
    secret = town.write("../secret.txt", "hidden words")
    target(
        town,
        "- {name: f.txt, template: body.j2}",
        f"{{% include '{name.format(secret=secret.as_posix())}' %}}",
    )
    make_link(town.path / "templates/mine/link.j2", secret)
    town.refused(*BUILD, rule="outside-project")


def test_a_target_folder_cannot_be_a_link_out_of_the_project(town):
    target(town, "- {name: f.txt, template: body.j2}", "text")
    (town.path / "templates/mine").rename(town.path / "../away")
    make_link(town.path / "templates/mine", town.path / "../away")
    town.refused(*BUILD, rule="outside-project")


@pytest.mark.parametrize(
    "name",
    [
        "../../../../made",
        "{away}/made",
        "..\\made",
        "C:made",
        "nul.csv",
        "{{{{ '..' }}}}/made",
        ".git/x",
    ],
)
def test_a_file_name_stays_in_its_folder(town, name):
    target(
        town,
        f"- {{name: {json.dumps(name.format(away=town.path.parent))}, template: body.j2}}",
        "x",
    )
    before = town.files("..")
    town.refused(*BUILD, rule="bad-target")
    assert town.files("..") == before


@pytest.mark.parametrize("body", ["[1,]", "[NaN]", '{"a": 1} 2', "[" * 5000], ids=range(4))
def test_output_that_is_not_well_formed_is_refused(town, body):
    target(town, "- {name: f.json, template: body.j2}", body)
    assert "does not give valid JSON" in town.refused(*BUILD, rule="bad-target")


def test_a_misspelt_key_or_field_in_a_description_is_refused(town):
    target(town, "- {name: f.csv, rows: codes, columns: [{header: A, feild: code.id}]}")
    assert "did you mean field?" in town.refused(*BUILD, rule="unknown-key")
    target(town, "- {name: f.csv, rows: codes, columns: [{header: A, field: code.nmae}]}")
    assert "did you mean name?" in town.refused(*BUILD, rule="bad-target")


@pytest.mark.parametrize("reader", ["code.id", "code['id']", "code.get('id')", "[code][0].id"])
def test_rows_share_a_cell_only_if_all_that_it_reads_is_the_same(town, reader):
    values = ["{{ code.priority }}{{ " + reader + " }}", "{% include 'body.j2' %}", "{{ warn(1) }}"]
    columns = [{"header": str(n), "value": value} for n, value in enumerate(values)]
    file = {"name": "f.csv", "rows": "codes", "header": False, "columns": columns}
    target(town, f"- {json.dumps(file)}", "{{ code.id }}")
    assert town.run(*BUILD).err.count("warning[left-out]") == 5
    assert town.read("out/town/mine/f.csv").startswith("1HOME,HOME,\n1SHOP,SHOP,\n")


def test_a_misspelt_variable_inside_json_is_refused(town):
    target(town, "- {name: f.json, template: body.j2}", "{{ [plan.nmae] }}")
    assert "did you mean name?" in town.refused(*BUILD, rule="bad-target")


@pytest.mark.parametrize(
    ("loss", "keys", "written"),
    [
        ("named-units", "send: 1E Q1", "1E 1T"),
        ("roles", "send: [1E, {units: 1E, role: RIT}]", "2E"),
        ("advice", "send: [1E, {consider: 1T}]", "1E"),
        ("alarms", "send: 1E, alarms: [{level: 2, add: 1T}]", "1E"),
        ("lower-totals", "send: 1E 1T, alarms: [{level: 2, total: 3E}]", "1E 1T; 3E 1T"),
        ("conditions", "send: 1E, rules: [{when: {wet: yes}, add: 1T}]", "1E"),
    ],
)
def test_a_loss_fails_until_it_is_accepted_and_then_falls_back(here, loss, keys, written):
    here.plan(
        f"""
        unit_types: {{E: {{}}, T: {{}}}}
        units: {{Q1: {{types: [T, E]}}}}
        conditions: {{wet: [no, yes]}}
        codes: {{A: {{name: A, {keys}}}}}
        """
    )
    template = (
        "{% for c in plan.codes[0].cases %}{{ c.levels | join('; ', 'summary') }}{% endfor %}"
    )
    target(here, "- {name: f.txt, template: body.j2}\n", template)
    others = [feature for feature in FEATURES if feature != loss]
    here.append(f"expresses: {others}\n", "templates/mine/target.yaml")
    assert f"cannot express {loss}" in here.refused(*BUILD, rule="target-loss")
    here.append(f"targets: {{mine: {{accept_losses: [{loss}]}}}}\n")
    here.ok(*BUILD)
    assert here.read("out/town/mine/f.txt") == written


def test_the_list_has_the_projects_own_targets(here):
    target(here, "- {name: f.txt, template: body.j2}")
    assert "mine\n  Mine.\n  Verified: not verified." in here.ok("targets")
    assert {one["name"]: one["files"] for one in here.json("targets")}["mine"] == ["f.txt"]


def test_drift_reads_a_fixed_width_export(town):
    columns = "{header: C, field: code.id, width: 5}, {header: P, field: code.priority, width: 1}"
    target(town, f"- {{name: f.dat, kind: fixed, rows: codes, key: C, columns: [{columns}]}}")
    town.write("live.dat", "NO   3\nHOME 1\nSHOP 2\n9E1  1\n010  2\n")
    (found,) = town.json("drift", "town", "live.dat", "--target", "mine")["drift"]
    assert (found["key"], found["plan"], found["export"]) == ("SHOP", "1", "2")
