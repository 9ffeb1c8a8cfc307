"""Times the refusal of input past each limit. Each must come within 2 seconds and 300 MB."""

import io
import sys
import tempfile
import zipfile
from collections.abc import Iterator
from pathlib import Path

from bench.speed import run, runcard
from compiler import limits
from compiler.layout import markdown_table

_HEADER = "format: 1\nagency: {id: a, name: A}\n"
_PLAN = _HEADER + "codes: {A: {name: A, send: none}}\n"
_TARGET = "format: 1\ndescription: T\nfiles: [{name: f.txt, template: t.j2}]\n"
_TEMPLATES = {
    "a huge string": "{{ 'x' * 10**10 }}",
    "endless output": "{% for a in range(99999) %}{{ 'x' * 9999 }}{% endfor %}",
    "endless loops": "{% for a in range(99999) %}{% for b in range(999) %}{% endfor %}{% endfor %}",
    "endless calls": "{% macro m(n) %}{{ n and m(n - 1) ~ m(n - 1) }}{% endmacro %}{{ m(60) }}",
}


def _zipped(content: bytes, times: int = 1) -> bytes:
    buffer = io.BytesIO()
    with (
        zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive,
        archive.open("xl/worksheets/sheet1.xml", "w") as sheet,
    ):
        sheet.writelines([content] * times)
    return buffer.getvalue()


def cases() -> Iterator[tuple[str, str, dict[str, bytes]]]:
    """A title, a command, and the files that it reads."""
    aliases = (f"x-{n}: &a{n} [{f'*a{n - 1}, ' * 9}]\n" for n in range(1, 12))
    conditions = ", ".join(f"c{n}: [no, yes]" for n in range(60))
    rules = ", ".join(f"{{when: {{c{n}: yes}}, notify: [P{n}]}}" for n in range(60))
    plans = {
        "file size": _PLAN + "#" * limits.FILE_BYTES,
        "nesting": _PLAN + "x-deep: " + "[" * 1_000_000,
        "aliases": _PLAN + "x-0: &a0 [x]\n" + "".join(aliases),
        "situations": _HEADER + f"conditions: {{{conditions}}}\ncodes: {{A: {{rules: [{rules}]}}}}",
    }
    for title, plan in plans.items():
        yield title, "check", {"agencies/a.yaml": plan.encode()}
    tables = {
        "unpacked workbook": _zipped(b" " * 1025, limits.WORKBOOK_BYTES // 1024),
        "a far cell": _zipped(b'<c r="XFD1048576"><v>1</v></c>'),
        "table cells": b"a,b\n" * limits.TABLE_CELLS,
    }
    for title, table in tables.items():
        yield title, "import table --agency a", {"table": table}
    for title, template in _TEMPLATES.items():
        files = {"agencies/a.yaml": _PLAN, "templates/t/target.yaml": _TARGET}
        files["templates/t/t.j2"] = template
        yield title, "build --target t", {name: text.encode() for name, text in files.items()}


def main() -> None:
    rows, missed = [["Past the limit", "Refused in"]], False
    for title, command, files in cases():
        with tempfile.TemporaryDirectory() as scratch:
            for name, content in files.items():
                Path(scratch, name).parent.mkdir(parents=True, exist_ok=True)
                Path(scratch, name).write_bytes(content)
            cost = run(runcard(Path(scratch), *command.split()), refusal="error[limit]")
        missed |= cost.seconds > 2 or cost.megabytes > 300
        rows.append([title, str(cost)])
    print("\n".join(markdown_table(rows)))
    sys.exit(int(missed))


if __name__ == "__main__":
    main()
