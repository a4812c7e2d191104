"""What every reader does with a file that is damaged, or saved in another way."""

import contextlib
import gzip
import io
import random
import warnings
import zipfile
from functools import partial

import pytest
from pandas.testing import assert_frame_equal

import demotools as dt
from demotools.readers import files

READERS = {
    "made-up-french-export.csv": dt.read_table,
    "made-up-hmd-fltper_5x1.txt": dt.read_hmd,
    "made-up-hfd-asfrRR.txt": dt.read_hfd,
    "made-up-wpp-fertility.csv": dt.read_wpp,
    "made-up-eurostat-pjan.tsv": partial(dt.read_eurostat, geo="XA", sex="F"),
}
each_reader = pytest.mark.parametrize("name", READERS)


def zipped():
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        archive.writestr("table.csv", "Age,n\n0,1\n")
    return content.getvalue()


BAD_FILES = {
    "empty": (b"", "empty"),
    "blank": (b"\xef\xbb\xbf \r\n", "empty"),
    "noise": (random.Random(1).randbytes(5000), "binary"),
    "zeros": (bytes(5000), "binary"),
    "half a gzip": (gzip.compress(random.Random(1).randbytes(5000))[:2000], "truncated"),
    "half a character": ("Age,n".encode("utf-16")[:-1], "truncated"),
    "a login page": (b"<!DOCTYPE html><html>Log in</html>", "web page"),
    "an archive": (zipped(), "zip archive"),
    "prose": (b"Dear colleague,\nthe table will follow.\n", "no header|no column or row of ages"),
}


@each_reader
@pytest.mark.parametrize("fault", BAD_FILES)
def test_a_bad_file_is_refused(saved, name, fault):
    content, cause = BAD_FILES[fault]
    with pytest.raises(dt.DataError, match=rf"^table\.csv: .*({cause})"):
        READERS[name](saved(content))


@each_reader
def test_what_is_not_a_file(tmp_path, name):
    for path in (tmp_path / "absent.csv", tmp_path, None):
        with pytest.raises(dt.DataError, match="path of a file"):
            READERS[name](path)


@each_reader
def test_a_file_past_the_limit(tmp_path, name):
    path = tmp_path / "large.csv"
    with path.open("wb") as sparse:
        sparse.truncate(files.BULK_LIMIT + 1)
    with pytest.raises(dt.DataError, match=r"the limit is 1000? MB"):
        READERS[name](path)


def test_the_limit_holds_once_unpacked(saved):
    with pytest.raises(dt.DataError, match="limit is 2 MB"):
        files.read_bytes(saved(gzip.compress(bytes(1_500_000)) * 2), 2_000_000)


@each_reader
@pytest.mark.parametrize(
    "save",
    [
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: text.replace("\n", "\r\n").encode(),
        lambda text: text.replace("\n", "\r").encode(),
        lambda text: text.replace("\n", "\n\n").encode(),
        lambda text: text.rstrip().encode(),
        lambda text: gzip.compress(text.encode()),
    ],
    ids=["mark", "utf-16", "crlf", "cr", "empty rows", "no last line end", "gzip"],
)
def test_saving_in_another_way_changes_nothing(saved, name, save):
    sample, read = dt.sample_file(name), READERS[name]
    assert_frame_equal(read(saved(save(sample.read_text("cp1252")))), read(sample))


@each_reader
def test_a_file_cut_inside_a_row(saved, name):
    rows = dt.sample_file(name).read_bytes().splitlines(keepends=True)
    with pytest.raises(dt.DataError, match=r"row 21 .*truncated"):
        READERS[name](saved(b"".join(rows[:20]) + rows[20][:14]))


@each_reader
def test_damage_anywhere_raises_no_other_exception(saved, name):
    content, chance = dt.sample_file(name).read_bytes()[:3000], random.Random(2)
    content = content[: content.rindex(b"\n") + 1]
    for _ in range(25):
        at = chance.randrange(len(content))
        scrap = chance.choice([b"", b"\n", b'"', b",", b"\t", b" ", b"x", b"-"])
        with contextlib.suppress(dt.DataError), warnings.catch_warnings():
            warnings.simplefilter("ignore", dt.DataWarning)
            table = READERS[name](saved(content[:at] + scrap + content[at + 3 :]))
            assert table.to_numpy().dtype == float
