import pytest

import compiler


def test_the_api_gives_what_the_commands_do(town):
    town.commit()
    town.edit("Shop fire", "Shop #2")
    (finding,) = compiler.check()
    assert (finding.rule, finding.severity) == ("cut-by-comment", "warning")
    assert compiler.explain("town", "HOME", {"zone": "hills"}, alarm=2)["send"] == "5E 1T 1M 1BC"
    assert [(one["before"], one["after"]) for one in compiler.diff("HEAD")] == [
        ("Shop fire", "Shop")
    ]
    (path,) = compiler.build(targets=["json"], out="built")
    assert (path.as_posix(), path.is_file()) == ("built/town/json/plan.json", True)


def test_the_api_raises_its_two_errors(town):
    with pytest.raises(compiler.UnknownNameError, match="did you mean HOME"):
        compiler.explain("town", "HOEM")
    town.edit("send: none", "send: 1X")
    with pytest.raises(compiler.InputError) as caught:
        compiler.build()
    assert [finding.rule for finding in caught.value.findings] == ["unknown-unit-type"]
