"""The same records give the same tables in every form that people have them in, or one line."""

import gzip
import io
import re
import shutil
import struct
import zipfile

import openpyxl
import pandas as pd
import pytest

from incomerisk.catalogue import STUDIES
from incomerisk.errors import InputError
from incomerisk.files import write_parquet
from incomerisk.surveys import crosswalk, psid_files, sources
from incomerisk.surveys.ce import read_ce
from incomerisk.surveys.inventory import describe
from incomerisk.surveys.numeric_tables import read_numbers
from incomerisk.surveys.psid import read_psid
from incomerisk.surveys.psid_people import link_names
from incomerisk.surveys.waves import within

WAVE = 1984
NAMES = ("fam1984.zip", "wlth1984.zip", "ind2009er.zip")


@pytest.fixture
def psid(synthetic, tmp_path):
    folder = tmp_path / "données de l'enquête {1}" / "PSID"
    folder.mkdir(parents=True)
    for name in NAMES:
        shutil.copy(synthetic.folder / "psid" / name, folder)
    return folder


@pytest.fixture(scope="module")
def extract(synthetic, tmp_path_factory):
    """A Data Center extract: a row per person, blank for those outside the wave, no family id."""
    folder = tmp_path_factory.mktemp("extract")
    for name in NAMES:
        shutil.copy(synthetic.folder / "psid" / name, folder)
    tables = psid_files.read_tables(folder)
    names = [crosswalk.ORIGIN, crosswalk.PERSON_NUMBER, *crosswalk.names(WAVE, "individual")]
    people = psid_files.individuals(tables)[names]
    people = people[(people.ER30429 > 0) | (people.index % 7 == 0)]
    return people.join(psid_files.families(tables, WAVE), on="ER30429").reset_index(drop=True)


def assert_same_heads(folder, synthetic):
    expected = synthetic.heads[synthetic.heads.wave == WAVE].reset_index(drop=True)
    pd.testing.assert_frame_equal(read_psid(folder)[0], expected)


def unpack(folder):
    for name in NAMES:
        shutil.unpack_archive(folder / name, folder / name[:-4])
        (folder / name).unlink()


def zipped(members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, member in members.items():
            archive.writestr(name, member)
    return content.getvalue()


def refusal(call, *arguments):
    with pytest.raises(InputError) as error:
        call(*arguments)
    assert "\n" not in str(error.value)
    return str(error.value)


@pytest.mark.parametrize("kept", [".do", ".sas", ".sps"])
def test_unpacked_files_in_any_case_with_one_dictionary(psid, synthetic, kept):
    unpack(psid)
    for path in list(psid.glob("*/*")):
        if path.suffix in (".txt", kept):
            path.rename(path.with_name(path.name.swapcase()))
        else:
            path.unlink()
    assert_same_heads(psid, synthetic)


def test_nested_archives_copies_and_litter_and_nothing_written(psid, synthetic):
    members = {f"my files/{name}": (psid / name).read_bytes() for name in NAMES}
    members |= {"__MACOSX/my files/._fam1984.zip": b"\0\5", "notes.txt": "é", "mine.do": "use x"}
    for name in NAMES[1:]:
        (psid / name).unlink()
    (psid / "ALL.ZIP").write_bytes(zipped(members))
    (psid / "._fam1984.zip").write_bytes(b"\0\5")
    (psid / "results.csv").write_text("a,b\n1,2\n")
    (psid / "loop").symlink_to(psid)
    before = {path: path.lstat().st_mtime_ns for path in psid.iterdir()}
    assert_same_heads(psid, synthetic)
    assert before == {path: path.lstat().st_mtime_ns for path in psid.iterdir()}


def write_text_extract(table, path):
    cells = table.map(lambda value: " " * 9 if pd.isna(value) else f"{value:9.0f}")
    path.write_text("".join("".join(row) + "\n" for row in cells.to_numpy()))
    columns = [f"long {name} {9 * n + 1} - {9 * n + 9}" for n, name in enumerate(table)]
    path.with_suffix(".do").write_text(f"infix\n{'  '.join(columns)}\nusing [path]\\J1.txt, clear")
    path.with_name("J1_formats.do").write_text('label define V1L 1 "Yes"')


WRITERS = {
    "J1.txt": write_text_extract,
    "J1.csv": lambda table, path: table.to_csv(path, index=False),
    "Auszug.CSV": lambda table, path: table.rename(columns=str.lower).to_csv(
        path, sep=";", decimal=",", encoding="utf-16", na_rep="."
    ),
    "J1.xlsx": lambda table, path: table.to_excel(path, index=False, startrow=2),
    "J1.dta": lambda table, path: table.to_stata(path, write_index=False),
}


@pytest.mark.parametrize("name", WRITERS)
def test_data_center_extracts(extract, synthetic, tmp_path, name):
    WRITERS[name](extract, tmp_path / name)
    assert_same_heads(tmp_path, synthetic)


def test_an_extract_with_fewer_variables_warns_or_stops(extract, tmp_path, caplog, monkeypatch):
    monkeypatch.setattr("incomerisk.logs.log.propagate", True)
    extract.drop(columns="V10235").to_csv(tmp_path / "J1.csv")
    assert read_psid(tmp_path)[0].food_home.isna().all()
    assert "wave 1984 lacks V10235" in caplog.text
    extract.drop(columns="V10419").to_csv(tmp_path / "J1.csv")
    assert refusal(read_psid, tmp_path).endswith("J1.csv: wave 1984 lacks V10419 (age)")


def cut(path, share=0.5):
    path.write_bytes(path.read_bytes()[: int(share * path.stat().st_size)])


def halve_without_row_count(folder):
    lines = (folder / "FAM1984.txt").read_bytes().splitlines(keepends=True)
    (folder / "FAM1984.txt").write_bytes(b"".join(lines[::2]))
    (folder / "FAM1984.do").write_text((folder / "FAM1984.do").read_text().replace("Rows", "Size"))


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda f: cut(f / "FAM1984.txt", 0.501), "FAM1984.txt: the file is truncated"),
        (lambda f: cut(f / "FAM1984.do"), "FAM1984.do: the dictionary is truncated"),
        (lambda f: (f / "FAM1984.txt").unlink(), "the data file that it describes is missing"),
        (lambda f: [p.unlink() for p in f.glob("*.[ds]*")], "FAM1984.txt: no .do, .sas or .sps"),
        (
            lambda f: shutil.copy(f.parent / "wlth1984/WLTH1984.do", f / "FAM1984.do"),
            "FAM1984.txt, line 1: .* but .*FAM1984.do describes",
        ),
        (halve_without_row_count, "FAM1984.txt: holds the families of only"),
        (lambda f: (f / "J1.csv").touch(), "J1.csv: the file is empty"),
        (lambda f: (f / "J1.csv").write_text("ER30001,ER30002"), "J1.csv: has a header but no"),
        (lambda f: shutil.rmtree(f), "no PSID family file"),
        (lambda f: shutil.rmtree(f.parent / "ind2009er"), "no cross-year individual file"),
    ],
)
def test_damage_is_named_in_one_line(psid, damage, message):
    unpack(psid)
    damage(psid / "fam1984")
    assert re.search(message, refusal(read_psid, psid))


def test_a_truncated_or_corrupted_archive_is_named(psid):
    content = (psid / "fam1984.zip").read_bytes()
    for damaged in (content[:5000], content[:500] + bytes(50) + content[550:]):
        (psid / "fam1984.zip").write_bytes(damaged)
        assert "fam1984.zip: the zip archive is truncated or damaged" in refusal(read_psid, psid)


def declaring(size):
    content = bytearray(zipped({"fam1984.txt": bytes(10**6)}))
    struct.pack_into("<I", content, content.rindex(b"PK\1\2") + 24, size)
    return bytes(content)


def test_archives_past_the_limits_are_refused_unopened(tmp_path):
    deep = zipped({"a.txt": ""})
    for _ in range(3):
        deep = zipped({"inner.zip": deep})
    many = zipped({f"{n}.zip": declaring(10**9) for n in range(21)})
    cases = {"limit for one file": declaring(4 * 10**9), "nested": deep, "20 GB": many}
    for message, content in cases.items():
        (tmp_path / "big.zip").write_bytes(content)
        assert message in refusal(sources.find_sources, tmp_path)
    (tmp_path / "big.zip").write_bytes(declaring(10))
    assert "damaged" in refusal(sources.find_sources(tmp_path)[0].read)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("A,B\n1,2\n3", "row 3: 1 cells under a header of 2"),
        ("title\nA,B\n1,x\n", "row 3: B is 'x', not a plain number"),
        ('A,B\n1,"1,200"\n', "row 2: B is '1,200'"),
        ("A;B\n1;1.200\n", "row 2: B is '1.200', where the point may mark thousands"),
        ("A,B\n1,inf\n", "row 2: B is 'inf'"),
        ("A,B,a\n1,2,3\n", "two columns are named A"),
    ],
)
def test_bad_cells_are_named(text, message):
    assert message in refusal(read_numbers, text.encode(), {"A", "B"}, "f.csv")


@pytest.mark.parametrize("missing", ["", ".", ".a", "NA", "#N/A", "null", "-"])
def test_a_stray_quote_flag_columns_and_missing_cells(missing):
    text = f'Extract,"unclosed\n"A_",a,B,\nD,1,{missing}\n\nD,2,3,\n'
    expected = pd.DataFrame({"A": [1.0, 2.0], "B": [None, 3.0]}, index=[3, 5])
    pd.testing.assert_frame_equal(read_numbers(text.encode(), {"A", "B"}, "f.csv"), expected)


@pytest.mark.parametrize("content", [b"", b"A and B are read\n", b"x,A\n1,2\n", b"\1\0\2" * 99])
def test_other_files_are_passed_over(content):
    assert read_numbers(content, {"A", "B"}, "notes.txt") is None


def test_damaged_and_endless_tables(synthetic):
    stata = (synthetic.folder / "ce" / "cexall.dta").read_bytes()
    for size in (0, 50, 3000, len(stata) // 2, len(stata) - 3):
        assert "truncated" in refusal(read_numbers, stata[:size], {"AGE", "YEAR"}, "f.dta")
    book, content = openpyxl.Workbook(), io.BytesIO()
    book.active["A1"] = book.active["XFD1048576"] = 1
    book.save(content)
    assert "the limit is" in refusal(read_numbers, content.getvalue(), {"A", "B"}, "f.xlsx")
    assert "truncated" in refusal(read_numbers, content.getvalue()[:999], {"A", "B"}, "f.xlsx")


def test_bad_ce_folders(synthetic, tmp_path):
    assert "no cexall.dta and no CE Interview files" in refusal(read_ce, tmp_path)
    shutil.copy(synthetic.folder / "ce" / "cexall.dta", tmp_path)
    early = pd.read_csv(synthetic.folder / "ce" / "ce_1972_73.csv", nrows=5)
    for message, table in {
        "lacks the columns region": early.drop(columns="region"),
        "row 2: year is 72, not one of 1972, 1973": early.assign(year=72),
        "row 3: household is 1, as in an earlier row": early.assign(household=1),
    }.items():
        table.to_csv(tmp_path / "CE_1972_73.csv", index=False)
        assert message in refusal(read_ce, tmp_path)


def test_a_mistyped_or_empty_data_folder_is_an_error(tmp_path):
    assert "does not exist" in refusal(sources.survey_files, tmp_path / "dat")
    (tmp_path / "psid").mkdir()
    (tmp_path / "psid" / ".DS_Store").touch()
    assert "no survey files" in refusal(sources.survey_files, tmp_path)


def test_the_inventory_says_what_each_study_lacks(psid, synthetic):
    report = " ".join(describe(psid.parent, STUDIES).split())
    assert "PSID family files: 1984 " in report
    assert (
        "Ejrnæs): runs, but beside the paper lacks PSID family files 1968-1983, 1985-2009."
        in report
    )
    assert "Preston): cannot run without cexall.dta or CE Interview files 1980-1992." in report
    assert "openicpsr" in report
    complete = " ".join(describe(synthetic.folder, STUDIES).split())
    assert complete.count("has all its files") == 3
    assert "(Kaplan): runs, but beside the paper lacks CE years 1993-1997" in complete
    assert complete.count("Its CE is from the extract") == 3
    assert "households, 1980-1981, 1990-1992 " in complete
    assert "Not used" not in complete and "openicpsr" not in complete


def test_a_file_in_parts_is_stacked_and_a_lost_part_is_noticed(psid, synthetic):
    people = psid_files.individuals(psid_files.read_tables(psid))
    people = people[[crosswalk.ORIGIN, crosswalk.PERSON_NUMBER, *link_names(WAVE)]]
    (psid / "ind2009er.zip").unlink()
    people[: len(people) // 2].to_csv(psid / "first.csv")
    assert "is a part of it missing?" in refusal(read_psid, psid)
    people[len(people) // 2 :].to_csv(psid / "second.csv")
    found = read_psid(psid)[0]
    assert found.person.tolist() == synthetic.heads.person[synthetic.heads.wave == WAVE].tolist()


def test_overlapping_extracts_agree_or_are_refused(extract, synthetic, tmp_path):
    third = len(extract) // 3
    extract[: 2 * third].to_csv(tmp_path / "J1.csv")
    extract[third:].to_csv(tmp_path / "J2.csv")
    assert_same_heads(tmp_path, synthetic)
    extract[third:].assign(V10235=extract.V10235 + 1).to_csv(tmp_path / "J2.csv")
    assert re.search(r"J1.csv and .*J2.csv disagree .* V10235 is", refusal(read_psid, tmp_path))


def test_gzipped_files_are_read(psid, synthetic):
    unpack(psid)
    for path in psid.glob("*/*.txt"):
        path.with_suffix(".txt.gz").write_bytes(gzip.compress(path.read_bytes(), 1))
        path.unlink()
    assert_same_heads(psid, synthetic)
    cut(psid / "fam1984" / "FAM1984.txt.gz")
    assert "FAM1984.txt.gz: the gzip file is truncated" in refusal(read_psid, psid)


def test_stray_and_later_files_are_passed_over_and_listed(psid, synthetic):
    (psid / "index.csv").write_text("what,1983,1984\nid,ER30399,ER30429\nage,ER30402,ER30432\n")
    (psid / "cart.csv").write_text("ER30001,ER30002\n")
    (psid / "mine.rds").touch()
    later = {"FAM2011ER.txt": "1\n", "FAM2011ER.do": "infix ER47301 1 - 1 using x"}
    (psid / "fam2011er.zip").write_bytes(zipped(later))
    assert_same_heads(psid, synthetic)
    report = " ".join(describe(psid.parent, STUDIES).split())
    assert "FAM2011ER.txt: wave 2011 is later than any study uses" in report
    for line in ("index.csv: has no records", "cart.csv: has no", "mine.rds: not a format"):
        assert line in report


def test_an_unfit_wave_stops_only_the_studies_that_use_it(psid, synthetic, tmp_path):
    age = crosswalk.concepts(2005, "family")["age"][0].name
    (psid / "J2.csv").write_text(f"{crosswalk.key_names(2005)[0]},{age}\n1,40\n")
    assert_same_heads(psid, synthetic)
    write_parquet(read_psid(psid)[0], tmp_path / "heads.parquet")
    heads = pd.read_parquet(tmp_path / "heads.parquet")
    assert len(within(heads, 1979, 1993)) == len(heads)
    assert "J2.csv: wave 2005 lacks" in refusal(within, heads, 1968, 2009)
    report = " ".join(describe(psid.parent, STUDIES).split())
    assert "Wave 2005 cannot be used" in report
    assert report.count("mending or removing the PSID files of 2005") == 1


def test_amounts_in_other_units_are_refused(extract, synthetic, tmp_path):
    extract.assign(V10235=extract.V10235 / 52).to_csv(tmp_path / "J1.csv")
    assert "J1.csv: the median of food_home for 1983 is" in refusal(read_psid, tmp_path)
    ce = pd.read_stata(synthetic.folder / "ce" / "cexall.dta")
    ce.assign(income=ce.income / 1000).to_csv(tmp_path / "cexall.csv")
    assert "cexall.csv: the median of income for 1980 is" in refusal(read_ce, tmp_path)


def test_the_ce_extract_in_parts_is_stacked(synthetic, tmp_path):
    ce = pd.read_stata(synthetic.folder / "ce" / "cexall.dta")
    ce[:600].to_csv(tmp_path / "cexall_1.csv")
    ce[500:].to_csv(tmp_path / "cexall_2.csv")
    assert sorted(read_ce(tmp_path).household) == sorted(ce.family)
    ce[500:].assign(kid=9).to_csv(tmp_path / "cexall_2.csv")
    assert "disagree in 100 records" in refusal(read_ce, tmp_path)
