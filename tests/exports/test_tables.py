"""CSV, Parquet and NDJSON, on made-up results."""

import csv
import io
import json

import polars as pl
import pytest

from belt_contracts.drives import FieldError
from belt_contracts.summary import ExportOptions
from belt_documents.exports import export_flat_parts, export_results
from belt_documents.exports.table import packed_table
from belt_intake.headers.result_columns import is_result_column, is_results_header
from tests.exports.made_up import CATALOG, answers, csv_rows, design, exported, parquet_table

FORMULAS = ["=1+1", "+A1", "-A1", "@SUM(A1)", " =1", "\t=1", "-2+3", "-1,2+A1"]


def test_every_drive_has_one_row_in_order():
    blocks = [design(2, "5VX900"), design(0, "5VX1120", score=2.0), design(0, "5VX1000", belt__count=3.0)]
    rows = csv_rows([answers(blocks, 3, invalid=[1])])
    assert [(row["row"], row["status"], row["design.belt.code"], row["design.belt.count"]) for row in rows] == [
        ("2", "ok", "5VX1000", "3"),
        ("3", "invalid", "", ""),
        ("4", "ok", "5VX900", "1"),
    ]
    assert rows[1]["problems"] == "driver_rpm: is missing"
    assert rows[1]["catalog_digest"] == "0123456789abcdef"


def test_all_designs_ranks_each_design_and_keeps_drives_without_one():
    chunk = answers([design(1, "B", score=2.0), design(1, "A")], 3, invalid=[0, 2], source={"Tag": ["x", "y", "z"]})
    table = parquet_table([chunk], all_designs=True)
    assert table.select("Tag", "design.rank", "design.belt.code").rows() == [
        ("x", None, None),
        ("y", 1, "A"),
        ("y", 2, "B"),
        ("z", None, None),
    ]


def test_columns_and_types_do_not_depend_on_what_a_job_holds():
    jobs = ([], [answers([], invalid=[0])], [answers([design(0, "5VX900", driver__stock=1.0, warning="Hot.")])])
    empty, unreadable, sized = (parquet_table(job) for job in jobs)
    assert empty.schema == unreadable.schema == sized.schema
    assert sized.select("design.driver.stock", "design.notes").row(0) == (True, "Warning: Hot.")
    assert exported([], "csv").decode().strip().split(",") == sized.columns


def test_a_users_column_with_one_of_our_names_is_kept_beside_ours():
    source = {"status": ["running"], "input.status": ["old"], "id": [" 007 "], "center_mm": ["800"], "*": ["star"]}
    (row,) = csv_rows([answers([design(0, "5VX900")], ids=["007"], source=source)])
    assert (row["status"], row["id"], row["design.center_mm"]) == ("ok", "007", "762")
    assert (row["input.input.status"], row["input.status"], row["input.id"]) == ("running", "old", " 007 ")
    assert (row["center_mm"], row["*"]) == ("800", "star")


@pytest.mark.parametrize("units", ["metric", "inch"])
def test_a_reader_can_tell_each_of_our_columns(units):
    columns = parquet_table([answers([design(0, "5VX900")], source={"Design power": ["22"]})], units=units).columns
    assert is_results_header(columns)
    assert [name for name in columns if not is_result_column(name)] == ["id", "Design power"]


@pytest.mark.parametrize("text", FORMULAS)
def test_csv_text_is_no_formula_and_parquet_is_untouched(text):
    chunk = answers([design(0, text)], ids=[text], source={text: [text]})
    (row,) = csv_rows([chunk])
    assert row["id"] == row[f"'{text}"] == row["design.belt.code"] == f"'{text}"
    table = parquet_table([chunk])
    assert table["id"][0] == table[text][0] == text


@pytest.mark.parametrize("text", ["-5", "-5.5", "-5,5", "-1.450,5", "-1e-3", "-", "007", "a=b", 'a "b",\nc', "Größe"])
def test_csv_leaves_negative_numbers_and_plain_text_alone(text):
    (row,) = csv_rows([answers([design(0, "5VX900", speed_error_pct=-1.5)], source={"Own": [text]})])
    assert (row["Own"], row["design.speed_error_pct"]) == (text, "-1.5")


def test_inch_units_are_converted_and_named():
    # 1 in = 25.4 mm, 1 hp = 745.6999 W, 1 lbf = 4.448222 N, 1 ft/min = 0.00508 m/s (NIST SP 811, appendix B).
    figures = {"power_kw": 74.57, "shaft_load_n": 4448.2, "belt_speed_m_s": 5.08, "driver__screw_torque_nm": 135.5818}
    chunk = answers([design(0, "5VX1000", driven_rpm=980.0, **figures)], source={"center_mm": ["762"]})
    row = parquet_table([chunk], units="inch").row(0, named=True)
    expected = {"center_in": 30, "power_hp": 100, "shaft_load_lbf": 1000, "belt_speed_ft_min": 1000, "driven_rpm": 980}
    assert {name: row[f"design.{name}"] for name in expected} == pytest.approx(expected, rel=1e-5)
    assert row["design.driver.screw_torque_lbf_ft"] == pytest.approx(100)
    assert [name for name in row if name.endswith(("_mm", "_kw", "_n", "_nm", "_kg", "_m", "_m_s"))] == ["center_mm"]
    result = json.loads(exported([chunk], "ndjson", units="inch", working=True))
    assert {name: result["designs"][0][name] for name in expected} == pytest.approx(expected, rel=1e-5)
    assert result["designs"][0]["belt"]["length_in"] == 100
    assert result["source"] == {"center_mm": "762"}


@pytest.mark.parametrize("format", ["json", "ndjson", "csv", "parquet", "xlsx"])
def test_a_failure_to_fetch_a_chunk_reaches_the_caller_and_leaves_no_file(format, tmp_path, monkeypatch):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))

    def chunks():
        yield answers([design(0, "5VX900")])
        raise ConnectionError("the store is down")

    with pytest.raises(ConnectionError):
        exported(chunks(), format)
    assert not list(tmp_path.glob("beltsizer*"))


def test_chunks_with_different_columns_are_refused_not_misaligned():
    with pytest.raises(ValueError, match="different columns"):
        exported([answers([], source={"a": ["1"]}), answers([], source={"b": ["1"]})], "csv")


def test_every_line_of_a_csv_is_as_wide_as_its_header():
    chunk = answers([design(0, "5VX900", warning='Say "hot",\nloudly.')], 2, invalid=[1])
    lines = list(csv.reader(io.StringIO(exported([chunk, chunk], "csv").decode(), newline="")))
    assert len(lines) == 5
    assert len({len(line) for line in lines}) == 1


def test_fields_keep_those_columns_in_that_order():
    chunks = [answers([design(0, "5V1000")], source={"*": ["x"]}, first_row=row) for row in (2, 3)]
    options = {"fields": ("design.center_in", "*", "row", "row"), "units": "inch"}
    assert exported(chunks, "csv", **options) == b"design.center_in,*,row\n30,x,2\n30,x,3\n"
    assert parquet_table(chunks, **options).columns == ["design.center_in", "*", "row"]


@pytest.mark.parametrize(("format", "words"), [("csv", "did you mean 'design.belt.code'"), ("xlsx", "not of xlsx")])
def test_a_field_that_cannot_be_had_is_refused_before_the_first_byte(format, words):
    with pytest.raises(FieldError, match=words):
        export_results([], format, ExportOptions(fields=("design.belt.cod",)), catalog=CATALOG)


def test_packed_tables_are_joined_into_the_same_parquet_table():
    users = {header: ["a", "b"] for header in ("*", "^i.*$")}
    chunks = [answers([design(0, f"5VX{900 + at}")], 2, source=users, first_row=2 + 2 * at) for at in range(12)]
    parts = (chunk if at == 3 else packed_table(chunk, CATALOG) for at, chunk in enumerate(chunks))
    joined, whole = pl.read_parquet(b"".join(export_flat_parts(parts, "parquet", (), CATALOG))), parquet_table(chunks)
    assert (joined.schema, joined.rows()) == (whole.schema, whole.rows())
