import pytest

from lifetest.errors import InputError
from lifetest.files.atomic import replacing
from lifetest.files.documents import read_document
from lifetest.files.records import read_records, write_records


def test_text_stays_text_in_a_spreadsheet_and_numbers_stay_numbers(tmp_path):
    texts = ["=1+1", "@sum", "-1+cmd", "-1.50", "-2.8E-7", "-inf"]
    write_records(tmp_path / "out.csv", ["text"], [{"text": text} for text in texts])
    written = [record["text"] for record in read_records(tmp_path / "out.csv")]
    assert written == ["'=1+1", "'@sum", "'-1+cmd", "-1.50", "-2.8E-7", "-inf"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "empty"),
        ("a,a\n1,2", "twice"),
        ("a,b\n\n1", "line 3: 1 fields"),
        ("a\nx", "line 2: a is"),
    ],
)
def test_a_broken_csv_names_the_place(content, cause, tmp_path):
    (tmp_path / "in.csv").write_text(content)
    with pytest.raises(InputError, match=rf"in\.csv.*{cause}"):
        read_records(tmp_path / "in.csv")[0].number("a")


@pytest.mark.parametrize("content", ["a: 1\na: 2", "a: 1\nb: c: d"])
def test_broken_yaml_names_the_line(content, tmp_path):
    (tmp_path / "in.yaml").write_text(content)
    with pytest.raises(InputError, match=r"in\.yaml, line 2"):
        read_document(tmp_path / "in.yaml")


def test_an_interrupted_write_leaves_the_old_file(tmp_path):
    def write_half():
        with replacing(tmp_path / "result") as partial:
            partial.write_text("half")
            raise KeyboardInterrupt

    (tmp_path / "result").write_text("whole")
    with pytest.raises(KeyboardInterrupt):
        write_half()
    assert [path.read_text() for path in tmp_path.iterdir()] == ["whole"]


NESTED_ALIASES = "a0: &a0 [x, x]\n" + "".join(
    f"a{i}: &a{i} [{', '.join([f'*a{i - 1}'] * 9)}]\n" for i in range(1, 10)
)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (NESTED_ALIASES, "line 7: with its aliases written out"),
        ("a: &a [*a]", "line 1: with its aliases written out"),
        ("a: !!set {x}", "line 1: .*set"),
        ("a: " + "[" * 3000 + "]" * 3000, "nest"),
    ],
    ids=["aliases", "circle", "set", "depth"],
)
def test_yaml_that_no_job_could_be_given_is_refused(content, cause, tmp_path):
    (tmp_path / "in.yaml").write_text(content)
    with pytest.raises(InputError, match=rf"in\.yaml.*{cause}"):
        read_document(tmp_path / "in.yaml")


def test_plain_aliases_work_and_dates_stay_text(tmp_path):
    (tmp_path / "in.yaml").write_text(
        "a: &a {day: 2024-05-01}\nb: {<<: *a, at: 2024-05-01 10:30:00}"
    )
    assert read_document(tmp_path / "in.yaml")["b"] == {
        "day": "2024-05-01",
        "at": "2024-05-01 10:30:00",
    }
