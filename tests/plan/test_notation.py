import random

import pytest

from compiler.plan.notation import Notation

NOTATION = Notation({"E": "Engine", "T": "Truck", "ALS": "Medic"}, {"E11": "", "401": ""})


@pytest.mark.parametrize(
    ("written", "printed"),
    [
        ("3E 2T 1ALS", "3E 2T 1ALS"),
        ("als, 2 t, E", "1E 2T 1ALS"),
        ("1E 1T 2E", "3E 1T"),
        ("1ALS 1T OR 1E", "1T or 1E 1ALS"),
        ("2E or 1T", "2E or 1T"),
        ("E or T E or T", "1E or 1T 1E or 1T"),
        ("e11 E11 1E", "1E E11"),
        ("401 1T", "1T 401"),
    ],
)
def test_the_printed_form(written, printed):
    needs, slips = NOTATION.parse(written)
    assert (NOTATION.spell(needs), slips) == (printed, [])


@pytest.mark.parametrize(
    "written", ["0E", "100E", "2E11", "or 1E", "1E or", "1E none", "3", "-1E", ","]
)
def test_bad_notation(written):
    assert [slip.rule for slip in NOTATION.parse(written)[1]] == ["bad-notation"]


def test_a_choice_between_counts_asks_for_a_rule():
    (slip,) = NOTATION.parse("1E or 5E")[1]
    assert (slip.rule, "write a rule" in slip.hint) == ("hidden-condition", True)


@pytest.mark.parametrize("word", ["2TK", "2truck"])
def test_an_unknown_type_gets_the_likely_one(word):
    (slip,) = NOTATION.parse(f"3E {word}")[1]
    assert (slip.word, slip.hint) == (word, "did you mean T (Truck)?")


def test_order_case_and_spacing_change_nothing():
    rng = random.Random(5)
    for _ in range(300):
        terms = [
            (rng.randint(1, 9), rng.choice(["E", "T", "ALS"])) for _ in range(rng.randint(1, 6))
        ]
        written = rng.choice([" ", ", ", "  "]).join(
            f"{count}{rng.choice(['', ' '])}{rng.choice([kind, kind.lower()])}"
            for count, kind in terms
        )
        totals = {kind: sum(n for n, k in terms if k == kind) for kind in ("E", "T", "ALS")}
        printed = " ".join(f"{total}{kind}" for kind, total in totals.items() if total)
        assert NOTATION.spell(NOTATION.parse(written)[0]) == printed
        assert NOTATION.parse(printed) == NOTATION.parse(written)
