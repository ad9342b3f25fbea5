"""Workbooks in each format, from rows of Python values."""

import datetime
import zipfile
from typing import NamedTuple
from xml.sax.saxutils import escape

import xlsxwriter
import xlwt


class Formula(NamedTuple):
    """With the value that a spreadsheet has saved for it."""

    value: object


FAILED = Formula("#DIV/0!")
_FORMATS = {datetime.date: "yyyy-mm-dd", datetime.time: "h:mm"}


def workbook(path, **sheets):
    {".xlsx": _xlsx, ".xls": _xls, ".ods": _ods}[path.suffix](path, sheets)
    return path


def _cells(rows):
    return [(r, c, v) for r, row in enumerate(rows) for c, v in enumerate(row) if v is not None]


def _xlsx(path, sheets):
    with xlsxwriter.Workbook(path) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for r, c, value in _cells(rows):
                if isinstance(value, Formula):
                    sheet.write_formula(r, c, "=Z1/Z2", None, value.value)
                else:
                    style = book.add_format({"num_format": _FORMATS.get(type(value), "0.0")})
                    sheet.write(r, c, value, style)


def _xls(path, sheets):
    book = xlwt.Workbook()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for r, c, value in _cells(rows):
            if value is FAILED:
                sheet.row(r).set_cell_error(c, value.value)
            else:  # xlwt cannot save a formula's value
                style = xlwt.easyxf(num_format_str=_FORMATS.get(type(value), "0.0"))
                sheet.write(r, c, value.value if isinstance(value, Formula) else value, style)
    book.save(path)


def _ods(path, sheets):
    tables = ""
    for name, rows in sheets.items():
        lines = ("".join(map(_ods_cell, row or [None])) for row in rows)
        body = "".join(f"<table:table-row>{line}</table:table-row>" for line in lines)
        tables += f'<table:table table:name="{name}">{body}</table:table>'
    spaces = " ".join(f'xmlns:{n}="urn:{n}"' for n in ("office", "table", "text", "calcext"))
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>{tables}"
            "</office:spreadsheet></office:body></office:document-content>",
        )


def _ods_cell(value):
    match value:
        case None:
            return "<table:table-cell/>"
        case Formula("#DIV/0!" as value):
            kind = '"string" office:string-value="" calcext:value-type="error"'
        case Formula(value):
            kind = f'"float" office:value="{value}" table:formula="of:=[.Z1]/[.Z2]"'
        case bool():
            kind = f'"boolean" office:boolean-value="{str(value).lower()}"'
        case int() | float():
            kind = f'"float" office:value="{value}"'
        case datetime.date():
            kind = f'"date" office:date-value="{value}"'
        case datetime.time():
            kind = f'"time" office:time-value="PT{value:%HH%MM%SS}"'
        case _:
            kind = '"string"'
    text = f"<text:p>{escape(str(value))}</text:p>"
    return f"<table:table-cell office:value-type={kind}>{text}</table:table-cell>"
