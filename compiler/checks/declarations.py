"""Declarations that have no effect."""

from collections.abc import Iterator

from compiler.findings import Finding
from compiler.plan.model import Plan


def unused(plan: Plan) -> Iterator[Finding]:
    for noun, name, at in plan.unused:
        if not plan.is_shared(at):
            message = f"the {noun} {name} is declared but never used"
            is_key = at[0] != "priorities"
            yield plan.source.finding(
                "unused-declaration", at, message, "use it or remove it", key=is_key
            )


def shadowed_responses(plan: Plan) -> Iterator[Finding]:
    if len(plan.source.documents) == 1:
        return
    files = [document.name for document in plan.source.documents]
    for code in plan.codes.values():
        if code.response and "send" in code.own_keys:
            send, response = (plan.source.locate((*code.at, key)) for key in ("send", "response"))
            if files.index(response.file) < files.index(send.file):
                message = f"{code.id} still sends what it inherits from {send}, not {code.response}"
                hint = "give send here too, or drop the code and write it afresh"
                yield plan.source.finding(
                    "shadowed-response", (*code.at, "response"), message, hint
                )
