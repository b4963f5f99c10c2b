"""Helpers for the tests of `lifetest audit`."""

import io

import openpyxl


def verdicts(cells):
    return [cell["verdict"] for cell in cells]


def workbook(fill):
    """Return the bytes of a workbook whose first sheet `fill` has written."""
    book, data = openpyxl.Workbook(), io.BytesIO()
    fill(book.active)
    book.save(data)
    return data.getvalue()
