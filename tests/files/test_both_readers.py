"""Life data and printed tables share their signatures, encodings, separators and numerals."""

import codecs
import subprocess
import sys

import pytest

from lifetest.errors import InputError
from lifetest.files import tables
from lifetest.files.grids import Line, TextGrid
from lifetest.files.notation import Notation
from lifetest.files.numbers import parse_number
from lifetest.files.tables import TableFormat, read_grid, stream_rows
from lifetest.lifedata.reader import read_sample

each_reader = pytest.mark.parametrize("read", [read_sample, read_grid, stream_rows])


@pytest.fixture
def save(tmp_path):
    def write(content):
        path = tmp_path / "table"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write


def cells_of(path):
    return [list(line.cells) for line in read_grid(path).lines]


@each_reader
@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "old or password-protected Excel"),
        (b"%PDF-1.7\n", "a PDF"),
        (b"\x1f\x8b\x08\x00", "compressed"),
        (b"PAR1\x15\x04", "Parquet"),
        (b"RDX3\nX\n\0\0\0\3", "R data"),
        (b"\x89PNG\r\n", "picture"),
        (b"\x7fELF\2\1\1\0\0\0\0\0\0\0\0\0\3\0>\n1,2\n", "not a text file"),
        (b"PK\x03\x04rest", "not a readable XLSX"),
    ],
)
def test_a_file_of_another_kind_is_refused_by_name(save, read, content, cause):
    with pytest.raises(InputError, match=cause):
        read(save(content))


@each_reader
def test_a_missing_file_or_a_wrong_encoding_is_an_input_error(save, read, tmp_path):
    with pytest.raises(InputError, match=r"cannot read .*absent"):
        read(tmp_path / "absent")
    with pytest.raises(InputError, match="is not ascii text"):
        read(save("time,lot\n1,Zoë\n"), encoding="ascii")


@pytest.mark.parametrize("name", ["RDX", "PAR1"])
def test_a_heading_may_begin_like_a_signature(save, name):
    path = save(f"{name},time\na,12\nb,13\n")
    assert read_sample(path).time.tolist() == [12, 13]
    assert cells_of(path)[0] == [name, "time"]


def test_a_byte_order_mark_does_not_hide_a_declared_separator(save):
    path = save(codecs.BOM_UTF16_LE + "sep=:\ntime:status\n12:1\n".encode("utf-16-le"))
    assert read_sample(path, encoding="utf-16-le").time.tolist() == [12]
    assert read_grid(path, encoding="utf-16-le").separator == ":"


@pytest.mark.parametrize(
    ("text", "first_row"),
    [
        ("time\n12,5\n13,5\n", ["12,5"]),
        ("time status\n12,5 1\n13,5 1\n", ["12,5", "1"]),
        ("Bench 4, May\ntime;status\n12,5;1\n13,5;1\n# By Kim, Lee\n", ["12,5", "1"]),
        ("\nsep=:\ntime:status\n12,5:1\n13,5:1\n", ["12,5", "1"]),
    ],
)
def test_decimal_commas_are_not_taken_for_separators(save, text, first_row):
    assert read_sample(save(text)).time.tolist() == [12.5, 13.5]
    assert first_row in cells_of(save(text))


@pytest.mark.parametrize(
    ("text", "last_row"),
    [
        ("n,runs\n10,5\n20,4\n", ["20", "4"]),
        ("keys,value\n10;5,3\n20;5,4\n", ["20;5", "4"]),
        ("Table 2\nn,runs\n10,5\n20,4\n", ["20", "4"]),
        ("Table 2, bias\nn bias\n10 0.5\n20 0.4\n", ["20", "0.4"]),
    ],
)
def test_commas_between_whole_numbers_follow_the_header(save, text, last_row):
    assert cells_of(save(text))[-1] == last_row


@pytest.mark.parametrize("separator", ";\t")
def test_a_comma_in_a_footnote_does_not_choose_the_separator(save, separator):
    rows = [["Sample size", "bias"], ["n = 10", "0.5"], ["n = 20", "0.4"], ["Note: 1,000 runs"]]
    assert cells_of(save("\n".join(map(separator.join, rows)))) == rows


@pytest.mark.parametrize("text", ["-12.5", "−12.5", "–12.5", "－１２.５", "-1.25E+0001"])
def test_every_reader_takes_the_same_numerals(text):
    assert parse_number(text).value == -12.5
    assert Notation("point").read(text).value == -12.5
    assert read_sample({"time": [1], "stress": [text]}).stress.tolist() == [-12.5]


def test_a_new_format_needs_only_its_entry(save, monkeypatch):
    def read_grids(file):
        rows = enumerate(file.text.splitlines()[1:], start=2)
        return [TextGrid(file.source, [Line(number, row.split("/")) for number, row in rows])]

    slashes = TableFormat(lambda file: file.beginning.startswith("%slashes"), read_grids)
    monkeypatch.setitem(tables.FORMATS, "slashes", slashes)
    path = save("%slashes\nn/bias\n10/0.5\n")
    assert cells_of(path) == [["n", "bias"], ["10", "0.5"]]
    assert list(stream_rows(path)[1]) == [(2, ["n", "bias"]), (3, ["10", "0.5"])]


def test_the_libraries_of_a_format_are_imported_only_for_its_files():
    code = (
        "import sys, lifetest.files.records, lifetest.files.tables;"
        "assert not {'numpy', 'openpyxl', 'pylatexenc', 'markdown_it'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code], check=True)
