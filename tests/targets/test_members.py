"""Members of a county share template variables, but none may get another's."""

COUNTY = """
base: true
targets: [json, tables, added]
unit_types: {E: {}}
units: {U1: {types: [E]}}
codes:
  HOUSE: {name: House fire, send: 2E, alarms: [{level: 2, total: 3E}]}
  SHED: {name: Shed fire, send: U1, alarms: [{level: 2, total: 2E}]}
"""
MEMBER = """
extends: county.yaml
unit_types: {%s}
stations: {1: {}}
units: {U1: {station: 1, types: [%s]}}
codes:
  CRASH: {name: Crash, send: 1T 1M}
"""
ADDED = """
format: 1
description: What each level adds.
files:
  - name: added.csv
    rows: responses
    columns: [{header: Added, value: "{{ level.added | map(attribute='units') | join }}"}]
"""
MEMBERS = {
    "ash": MEMBER % ("T: {}, M: {}", "E"),
    "birch": MEMBER % ("M: {}, T: {}", "E"),
    "cedar": MEMBER % ("T: {name: Tower}, M: {}", "T"),
}


def test_members_built_together_are_as_each_built_alone(here):
    def files_of(member):
        paths = sorted((here.path / "out" / member).rglob("*.*"))
        return {path: path.read_bytes() for path in paths}

    here.write("templates/added/target.yaml", ADDED)
    here.plan(COUNTY, "county")
    for member, plan in MEMBERS.items():
        here.plan(plan, member)
    here.ok("build")
    together = {member: files_of(member) for member in MEMBERS}
    for member in MEMBERS:
        here.ok("build", f"agencies/{member}.yaml")
        assert files_of(member) == together[member] != {}
