import pytest
from hypothesis import given

from smt.core import InputError
from smt.corpus.files import read_lines
from smt.corpus.formats.moses_ini import read_moses_ini
from smt.corpus.formats.moses_tables import TableRow, format_row, iter_table
from tests.corpus.words import sentences

INI = """[distortion-limit]
6
[feature]
WordPenalty
KENLM name=LM path=/on/another/machine/lm.arpa
PhraseDictionaryMemory num-features=2 path=table
[weight]
WordPenalty0= -1
LM= 0.5
PhraseDictionaryMemory0= 0.2 0.3
"""


@given(sentences.filter(bool), sentences.filter(bool))
def test_a_row_reads_back(scratch, source, target):
    rows = [TableRow(source, target, (0.25, 1e-7), links, (3, 2, 1)) for links in [(), ((0, 0),)]]
    scratch.write_bytes("".join(map(format_row, rows)).encode())
    assert list(iter_table(scratch)) == rows


@pytest.mark.parametrize("name", ["phrase-table.gz", "reordering-table.gz"])
def test_moses_own_tables_are_written_again_as_they_were(oracles, name):
    path = oracles / "extraction" / name
    written = [format_row(row).strip() for row in iter_table(path)]
    assert written == [line.rstrip("| ") for line in read_lines(path)]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "empty"),
        ("a\tx\t0.5", "not a row"),
        ("a ||| x ||| 1 1\nb ||| y ||| 1", "line 2: This line has 1 scores, where 2"),
        ("a ||| x ||| -0.7", "not their logarithms"),
        ("a ||| x ||| inf", "not a finite number"),
        ("a ||| x ||| 1 ||| 1-1", "outside"),
        ("a [X][X] [X] ||| [X][X] x [X] ||| 1", "hierarchical"),
    ],
)
def test_a_faulty_table_is_refused(file, content, message):
    with pytest.raises(InputError, match=message):
        list(iter_table(file(content)))


def test_each_feature_function_gets_its_name_and_weights(file):
    ini = read_moses_ini(file(INI))
    assert ini.distortion_limit == 6
    assert {feature.name: feature.weights for feature in ini.features} == {
        "WordPenalty0": (-1,),
        "LM": (0.5,),
        "PhraseDictionaryMemory0": (0.2, 0.3),
    }


def test_the_files_of_a_moved_model_are_found_beside_its_ini(file):
    ini, lm = read_moses_ini(file(INI)), file("", "lm.arpa.gz")
    assert ini.file_of(ini.features[1]) == lm
    with pytest.raises(InputError, match=r"line 6: .* needs the file 'table'"):
        ini.file_of(ini.features[2])


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("[ttable-file]\n0 0 0 5 table", "convert"),
        (INI.replace("LM=", "lm="), "weight for lm, but no such feature"),
        (INI.replace("6", "six"), "line 2: The distortion limit"),
        (INI.replace("path=table", "path=my table"), "line 6: 'table' is not a setting"),
    ],
)
def test_a_faulty_ini_is_refused(file, content, message):
    with pytest.raises(InputError, match=message):
        read_moses_ini(file(content))
