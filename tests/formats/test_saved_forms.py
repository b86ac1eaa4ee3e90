"""Every text format as people save it, cut short and damaged, and the limits."""

import bz2
import gzip
import lzma
import random
import time

import pytest

from edgepeel import InputError
from edgepeel._formats import FORMATS, decode_text, model, read_bytes, read_graphs, source
from format_samples import EDGES, SAMPLES, cautions, multiset, pairs, read_all, read_one, refusal, spelled

PLANAR_CODE = b">>planar_code<<\x03\x02\x02\x01\x01\x03\0\x01\x03\x01\0\x01\x02\0"
SAVED = {
    "plain": str.encode,
    **{
        encoding: lambda text, encoding=encoding: text.encode(encoding)
        for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
    },
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "no last line end": str.rstrip,
    "blank lines": lambda text: "\n" + text.replace("\n", "\n\n"),
    "trailing space": lambda text: text.replace("\n", " \t\n"),
    "indented": lambda text: "  " + text.replace("\n", "\n  "),
    "fenced": lambda text: f"```text\n{text}```\n",
    "ctrl-z": lambda text: text + "\x1a",
    "gzip": lambda text: gzip.compress(text.encode()),
    "gzip of utf-16": lambda text: gzip.compress(text.encode("utf-16")),
    "bzip2": lambda text: bz2.compress(text.encode()),
    "xz": lambda text: lzma.compress(text.encode()),
}


@pytest.mark.parametrize("form", SAVED)
@pytest.mark.parametrize("format", SAMPLES)
def test_saved_forms_give_the_same_graph(format, form):
    data = SAVED[form](SAMPLES[format])
    for found in (read_one(data), read_one(data, format=format)):
        assert found.format == format.replace("csv", "edgelist")
        assert len(found.graph.vertices) == 5
        shift = 1 - min(found.graph.vertices)
        assert multiset((u + shift, v + shift) for u, v in pairs(found)) == multiset(EDGES)


def test_code_pages():
    found = read_one("# \x85 x y\nZ\xfcrich Bern\n".encode("latin-1"))
    assert spelled(found) == "Zürich-Bern"
    assert "--encoding" in found.notes[-1]
    assert spelled(read_one("東京 表\n".encode("shift_jis"), encoding="shift_jis")) == "東京-表"
    xml = '<?xml version="1.0" encoding="{}"?><graphml><graph><node id="Łódź"/></graph></graphml>'
    for declared, true in [("ISO-8859-2", "iso-8859-2"), ("UTF-16", "utf-8"), ("UTF-8", "utf-16")]:
        assert read_one(xml.format(declared).encode(true)).graph.vertices == ["Łódź"]
    assert "byte 1: not valid utf-8" in refusal(b"a\xff b\n", encoding="utf-8")
    assert "no text encoding named 'zip'" in refusal(b"a b\n", encoding="zip")


def test_bytes_can_be_looked_at_and_then_read(tmp_path):
    (tmp_path / "g").write_bytes(gzip.compress("é b\r\nb\r\n".encode("utf-16")))
    data = read_bytes(tmp_path / "g")
    assert decode_text(data, "g") == "é b\nb\n"
    assert refusal(data, name="g").startswith("g: line 2")


def test_what_cannot_be_opened(tmp_path):
    for path, message in [(tmp_path / "absent", "No such file"), (tmp_path, "cannot read"), ("\0", "null")]:
        with pytest.raises(InputError, match=message):
            next(read_graphs(path))
    assert "it is empty" in refusal(b"")
    assert "choose from" in refusal(b"1 2", format="xls")
    assert "zero byte" in refusal(b"1 2\n" * 30000 + b"\0" * 9)


UNCOUNTED = {
    "edgelist",
    "csv",
    "adjlist",
    "sparse6",
    "pajek",
    "lgl",
    "neighbours",
}  # nothing says where these end


@pytest.mark.parametrize("format", sorted(SAMPLES.keys() - UNCOUNTED))
def test_a_cut_that_loses_an_edge_is_an_error(format):
    text = SAMPLES[format]
    for end in range(len(text)):
        for options in [{"format": format}] + [{}] * (end > 20):
            try:
                found = read_one(text[:end], **options)
            except InputError:
                continue
            assert len(found.graph.edges) == len(EDGES) or cautions(found), text[:end]


@pytest.mark.parametrize("pack", [gzip.compress, bz2.compress, lzma.compress])
@pytest.mark.parametrize("data", [b"D|C\n" * 50, PLANAR_CODE, b"1 2\n2 3\n"], ids=["g6", "plc", "edges"])
def test_packed_data_that_is_cut_or_damaged_is_an_error(pack, data):
    packed = pack(data)
    for end in range(10, len(packed)):
        assert "cut short" in refusal(packed[:end])
    assert "damaged" in refusal(packed[:-6] + bytes([packed[-6] ^ 255]) + packed[-5:])


TRILLION = 10**12
LAUGHS = "".join(f'<!ENTITY e{i + 1} "{f"&e{i};" * 10}">' for i in range(9))


@pytest.mark.parametrize(
    "text",
    [
        f"p edge {TRILLION} 1\ne 1 2\n",
        f"p tw 2 {TRILLION}\n1 2\n",
        f"SECTION Graph\nNodes {TRILLION}\nEND\n",
        f"{TRILLION} 1\n2\n1\n",
        f"%%MatrixMarket matrix coordinate pattern general\n{TRILLION} {TRILLION} 1\n1 2\n",
        "%%MatrixMarket matrix array real general\n9000000 9000000\n1\n",
        f"N={TRILLION}\n1: 0\n",
        ":~~~~~~~~\n",
        ":~~??eHY?\n",  # ten million vertices, and so is each of the next
        "p edge 10000000 1\ne 1 2\n",
        "SECTION Graph\nNodes 10000000\nEND\n",
        "%%MatrixMarket matrix coordinate pattern general\n10000000 10000000 1\n1 2\n",
        "10000000 1 0\n2\n1\n",
        "*Vertices 10000000\n*Edges\n1 2\n",
        "Graph 1, order 10000000.\n10000000 1\n0 1\n",
        "3 2  0 1 1 1 2 1\n3 2  0 1 9000000 1 2 1\n",
        gzip.compress(b"1 2\n" * 3_000_000, mtime=0),
        f"LEDA.GRAPH\nint\nint\n{TRILLION}\n",
        b">>edge_code<<\0\x41\xff\xff\xff\xff",
        "~~~~~~~~\n",
        b">>planar_code<<\0\0\0\xff\xff\xff\xff",
        "digraph { {X} -> {X} }".replace("X", " ".join(map(str, range(4000)))),
        "graph [" + "a [" * 10**5,
        "graph {" + "{" * 10**5,
        "<graphml>" + "<a>" * 10**5,
        '{"a":' * 10**6,
        "[" * 10**6 + "1",
    ],
    ids=lambda text: ascii(text[:24]),
)
def test_limits_refuse_quickly(text):
    start = time.process_time()
    assert "the limit" in refusal(text)
    assert time.process_time() - start < 2


@pytest.mark.parametrize("declarations", ['<!ENTITY e0 "x">' + LAUGHS, '<!ENTITY e9 SYSTEM "other.xml">'])
def test_xml_entities_are_refused(declarations):
    text = f"<!DOCTYPE graphml [{declarations}]><graphml><graph>&e9;</graph></graphml>"
    assert "line 1: XML entities are refused" in refusal(text)


def test_an_outside_dtd_is_not_opened(tmp_path):
    (tmp_path / "g.dtd").write_text("not a DTD <")
    text = f'<!DOCTYPE graphml SYSTEM "{(tmp_path / "g.dtd").as_uri()}"><graphml><graph/></graphml>'
    assert read_one(text).graph.vertices == []


@pytest.mark.parametrize("filler", [b" ", b"1 2\n", b"?"])
def test_a_gzip_bomb_is_refused_quickly(filler):
    bomb = gzip.compress(filler * (2**23 // len(filler))) * 1000
    start = time.process_time()
    assert "over 200 times its size" in refusal(bomb)
    assert time.process_time() - start < 3


def test_size_limits_hold_for_one_graph_and_not_for_a_stream(monkeypatch):
    monkeypatch.setattr(source, "MAX_BYTES", 100_000)
    assert "over the limit of 100,000 bytes" in refusal("1 2\n" * 40_000)
    assert len(read_all("D|C\n" * 40_000)) == 40_000
    monkeypatch.setattr(model, "MAX_EDGES", 5)
    for text in SAMPLES.values():
        assert "over the limit of 5" in refusal(text)


@pytest.mark.parametrize(
    "unit",
    [" ", "\n", "(", "[", '"', "'", "{", "-", "a", "1", "0", ",", "/*", "#", "a ", "( ", "1,", "&", "<"],
)
def test_long_runs_take_linear_time(unit):
    start = time.process_time()
    for text in (unit * 30_000 + "!\n", "a b\nb " + unit * 30_000 + " c\n", "graph " + unit * 30_000):
        try:
            assert read_all(text)
        except InputError as error:
            assert len(str(error)) < 3000
    assert time.process_time() - start < 1.5


PIECES = [
    *(bytes([byte]) for byte in b"\0\n\r\t \"'#%&,-0129:;<>?[\\]{|}~\x85\xff"),
    *(b"9" * 5000, b"1e999", b"null", b"true", b"[]", b"{}", b'""', b"\\ud800", b"\xc2\xb2", b"\xd9\xa3"),
    *(b"\xef\xbb\xbf", b"->", b"graph", b"END", b'"id"', b"<data>", b"<graph>", b"\n\n"),
]
MORE_SEEDS = [
    PLANAR_CODE,
    PLANAR_CODE[15:],
    b"&DI?AO?\n:An\n;n\n",
    b"Title\nfrom;to;w\n\"a\";b;0,5\n(b, c)\nc -> d {'w': 1}\n",
    b"Graph 1, order 2.\n 0 : 1;\n 1 : 0;\n",
    b'{"directed": false, "nodes": [{"id": 1, "pos": [1, 2]}, {"id": [2]}], "adjacency": [[{"id": 1}], []]}',
    b'{"elements": {"nodes": [{"data": {"id": "1", "value": 1}}],'
    b' "edges": [{"data": {"source": 1, "target": 1}}]}}',
    b'{"id": 1, "children": [{"id": 2}]} {"a": {"b": {"0": {}}}, "b": ["a"]}'
    b' {"graphs": [{"edges": [[1, 2, 3]]}]}',
    b'<graphml><key id="x"><default>1</default></key><graph><node id="a"><data key="x">'
    b'<y:Geometry x="1" y="2"/></data></node>'
    b'<hyperedge><endpoint node="a"/><endpoint node="a"/></hyperedge></graph></graphml>',
    b">>edge_code<<\x07\0\0\x01\xff\x02\x02\x01",
    b">>multi_code<<\x03\x02\x03\0\x03\0",
    b"4 3  0 3 2 1 3 1 2 3 1\n4 2  0 3 1 1 3 1\n",
    b"Graph 1, order 3.\n011\n101\n110\n",
    b'node,neighbors\n0,"[1, 2]"\n1,[0]\n2,[0]\n',
    b"4\n1 2 3\n1 3 4\n1 4 2\n2 4 3\n",
    b'{"columns": ["u", "v"], "index": [0], "data": [[1, 2]]} {"a": {"0": 1}, "b": {"0": 2}}',
    b"[[1, 2], [0], [0]]",
    b'{"_subgraph_cnt": 0, "objects": [{"pos": "1,2"}], "edges": [{"tail": 0, "head": 0, "pos": "1,2"}]}',
    b"*Vertices 3 1\n*Matrix\n1 0\n*Arcslist\n1 2 3\n",
    b"%%MatrixMarket matrix array real skew-symmetric\n3 3\n1\n0\n2\n",
]


def mutated(data, rng):
    for _ in range(rng.randint(1, 3)):
        i, j = rng.randint(0, len(data)), rng.randint(0, len(data))
        new = rng.choice([b"", rng.choice(PIECES), rng.choice(PIECES), data[j : j + rng.randint(1, 30)]])
        data = data[:i] + new + data[i + rng.choice([0, 0, 1, 1, 3, 12, 999]) :]
    return data


@pytest.mark.parametrize("rounds", [400, pytest.param(4000, marks=pytest.mark.long)])
@pytest.mark.parametrize(
    "seed", [text.encode() for text in SAMPLES.values()] + MORE_SEEDS, ids=lambda seed: ascii(seed[:16])
)
def test_fuzzing_gives_a_sound_graph_or_an_input_error(seed, rounds, monkeypatch):
    monkeypatch.setattr(model, "MAX_VERTICES", 10_000)
    rng = random.Random(seed)
    for _ in range(rounds):
        data = mutated(seed, rng)
        options = rng.choice(
            [
                {},
                {},
                {},
                {"simple": True},
                {"format": rng.choice(FORMATS)},
                {"columns": "2,1", "header": True},
            ]
        )
        try:
            graphs = read_all(data, **options)
        except InputError:
            continue
        for found in graphs:
            names, edges = found.graph.vertices, found.graph.edges
            assert len(set(names)) == len(names), data
            assert all(0 <= end < len(names) for edge in edges for end in edge), data
            if found.rotation is not None:
                tails = {dart: v for v, darts in enumerate(found.rotation) for dart in darts}
                assert tails == dict(enumerate(end for edge in edges for end in edge)), data
