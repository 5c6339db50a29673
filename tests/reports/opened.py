"""Reads the files back, with libraries other than those that wrote them."""

import io
import unicodedata

import openpyxl
import pypdf
from PIL import Image

from bot.i18n import Translator

EN, FA = Translator("en"), Translator("fa")


def pdf_pages(content):
    return pypdf.PdfReader(io.BytesIO(content)).pages


def pdf_text(content):
    """On one line, with single spaces."""
    text = " ".join(page.extract_text() for page in pdf_pages(content))
    return " ".join(unicodedata.normalize("NFKC", text).split())


def picture(content):
    return Image.open(io.BytesIO(content))


def workbook(content, formulas=False):
    return openpyxl.load_workbook(io.BytesIO(content), data_only=not formulas)


def rows(sheet):
    """The table under a sheet's title, as a dictionary for each row, up to the first empty row."""
    titles, *body = sheet.iter_rows(min_row=5, values_only=True)
    found = []
    for row in body:
        if all(cell is None for cell in row):
            break
        found.append(dict(zip(titles, row, strict=True)))
    return found


def values(content):
    return [cell for sheet in workbook(content) for row in sheet.values for cell in row if cell is not None]


def workbook_text(content):
    return " ".join([*workbook(content).sheetnames, *(cell for cell in values(content) if isinstance(cell, str))])
