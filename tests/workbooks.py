"""Writes small workbooks for the readers' tests."""

import io
import struct
import zipfile

import xlsxwriter


def xlsx(sheets, merges=()):
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as book:
        for name, rows in sheets.items():
            page = book.add_worksheet(name)
            for merge in merges:
                page.merge_range(merge, "")
            for number, row in enumerate(rows):
                page.write_row(number, 0, row)
    return buffer.getvalue()


def zipped(files):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def ods(rows, row_attributes="", cell_attributes=""):
    def cell(value):
        kind = "string" if isinstance(value, str) else f'float" office:value="{value}'
        start = f'<table:table-cell {cell_attributes} office:value-type="{kind}">'
        return f"{start}<text:p>{value}</text:p></table:table-cell>"

    body = "".join(
        f"<table:table-row {row_attributes}>{''.join(map(cell, row))}</table:table-row>"
        for row in rows
    )
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    content = (
        f"<office:document-content {spaces}><office:body><office:spreadsheet>"
        f'<table:table table:name="Codes">{body}</table:table>'
        "</office:spreadsheet></office:body></office:document-content>"
    )
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    return zipped({"mimetype": kind, "META-INF/manifest.xml": "<m/>", "content.xml": content})


def xls(cells):
    """The least that an Excel 97 file needs. `cells` maps (row, column) to text or a number."""

    def record(kind, body=b""):
        return struct.pack("<HH", kind, len(body)) + body

    def begin(kind):
        return record(0x809, struct.pack("<HH12x", 0x600, kind))

    def header(sheet_offset):
        sheet = record(0x85, struct.pack("<IHBB", sheet_offset, 0, 5, 0) + b"Codes")
        return begin(5) + sheet + record(0x0A)

    stream = header(len(header(0))) + begin(0x10)
    for place, value in cells.items():
        start = struct.pack("<HHH", *place, 0)
        if isinstance(value, str):
            stream += record(
                0x204, start + struct.pack("<HB", len(value), 1) + value.encode("utf-16-le")
            )
        else:
            stream += record(0x203, start + struct.pack("<d", value))
    stream = (stream + record(0x0A)).ljust(4096, b"\0")

    def entry(name, kind, child, start, size):
        spelled = f"{name}\0".encode("utf-16-le")
        return struct.pack(
            "<64sHBBiii36xiQ", spelled, len(spelled), kind, 1, -1, -1, child, start, size
        )

    # A compound file: its header, one sector of allocation table, one of directory, the stream.
    start = struct.pack("<16xHHHHH6x10i", 0x3E, 3, 0xFFFE, 9, 6, 0, 1, 1, 0, 4096, -2, 0, -2, 0, 0)
    table = struct.pack("<10i", -3, -2, *range(3, 10), -2)
    directory = entry("Root Entry", 5, 1, -2, 0) + entry("Workbook", 2, -1, 2, 4096)
    sectors = (bytes.fromhex("d0cf11e0a1b11ae1") + start, table)
    return (
        b"".join(one.ljust(512, b"\xff") for one in sectors) + directory.ljust(512, b"\0") + stream
    )
