import pytest

from tests.support import CHECKOUT


def test_rows_written_in_blocks_are_those_written_one_by_one(county):
    county.ok("build", "--target", "tables")
    in_blocks = county.files()
    description = (CHECKOUT / "templates/tables/target.yaml").read_text(encoding="utf-8")
    for kind in ("responses", "requirements", "box_cards", "run_cards"):
        # A table with a `where` is written row by row.
        description = description.replace(f"rows: {kind}\n", f"rows: {kind}\n    where: code.id\n")
    county.write("templates/tables/target.yaml", description)
    county.ok("build", "--target", "tables")
    assert (description.count("where: code.id"), county.files()) == (4, in_blocks)


@pytest.mark.parametrize("where", ["", "where: code.id, "])
def test_a_fault_in_a_box_is_reported_at_the_box_either_way(here, where):
    here.plan("""
        unit_types: {E: {}}
        stations: {1: {}}
        units: {E1: {station: 1, types: [E]}}
        codes: {FIRE: {name: Fire, send: 1E}}
        boxes: {10: {name: The far side of the river, stations: [1]}}
    """)
    columns = (
        "{header: Box, field: box.name, limit: 10}, {header: Code, field: code.id},"
        " {header: Level, field: level.label}"
    )
    file = f"{{name: cards.csv, rows: run_cards, {where}columns: [{columns}]}}"
    here.write("templates/mine/target.yaml", f"format: 1\ndescription: Mine.\nfiles: [{file}]\n")
    said = here.refused("build", "--target", "mine", rule="target-value")
    assert said.startswith("agencies/town.yaml:7:")
