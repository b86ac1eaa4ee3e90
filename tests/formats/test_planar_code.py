import random
import struct

import pytest

from edgepeel import InputError
from edgepeel._formats import write_planar_code
from format_samples import multiset, read_all, read_one, refusal, spelled

HEADER = b">>planar_code<<"


def entries(*lists):
    return [len(lists)] + [w for around in lists for w in (*around, 0)]


def code(*lists):
    return HEADER + bytes(entries(*lists))


def cycle(n):
    return [((v + 1) % n + 1, (v - 1) % n + 1) for v in range(n)]


def successors(rotation):
    return {d: after for darts in rotation for d, after in zip(darts, darts[1:] + darts[:1])}


def shape(rotation):
    """Equal for two connected embeddings exactly if they differ only in their numbering."""
    after = successors(rotation)

    def seen_from(start):
        number, queue = {start: 0}, [start]
        for dart in queue:
            for other in (dart ^ 1, after[dart]):
                if other not in number:
                    number[other] = len(queue)
                    queue.append(other)
        return [(number[dart ^ 1], number[after[dart]]) for dart in queue]

    return min(map(seen_from, after))


def random_plane_multigraph(rng, size, loops):
    """Grow leaves, and chords across faces."""
    edges, rotation = [(0, 1)], [[0], [1]]
    while len(edges) < size:
        after, new = successors(rotation), 2 * len(edges)
        face = [rng.randrange(new)]
        while (dart := after[face[-1] ^ 1]) != face[0]:
            face.append(dart)
        a, b = rng.choice(face), rng.choice(face)
        u, v = edges[a >> 1][a & 1], edges[b >> 1][b & 1]
        if rng.random() < 0.4:
            v = len(rotation)
            rotation.append([new + 1])
        elif u != v or loops:
            rotation[v].insert(rotation[v].index(b), new + 1)
        else:
            continue
        rotation[u].insert(rotation[u].index(a), new)
        edges.append((u, v))
    name = rng.sample(range(len(rotation)), len(rotation))
    return {
        "edges": [[name[u], name[v]] for u, v in edges],
        "rotation": [rotation[name.index(v)] for v in range(len(name))],
    }


def test_darts_follow_the_lists():
    lists = [(2, 3, 4), (1, 4, 3), (1, 2, 4), (1, 3, 2)]
    found = read_one(code(*lists))
    assert spelled(found) == "1-2 1-3 1-4 2-4 2-3 3-4"
    assert found.rotation == [[0, 2, 4], [1, 6, 8], [3, 9, 10], [5, 11, 7]]


def test_a_line_feed_after_the_header_is_ten_vertices():
    assert len(read_one(code(*cycle(10))).graph.edges) == 10


@pytest.mark.parametrize("n", [9, 10, 32, 35, 62, 255])
def test_no_header(n):
    assert len(read_one(bytes(entries(*cycle(n)))).graph.edges) == n


@pytest.mark.parametrize("n", [3, 256, 257, 258, 513])
@pytest.mark.parametrize(
    ("mark", "order"), [(b" le", "<"), (b" be", ">"), (b"", "<"), (b"", ">"), (None, "<")]
)
def test_two_byte_entries(n, mark, order):
    values = entries(*cycle(n))
    header = b"" if mark is None else b">>planar_code%b<<" % mark
    found = read_all(header + (b"\0" + struct.pack(f"{order}{len(values)}H", *values)) * 2)
    assert [multiset(g.graph.edges) for g in found] == [multiset((v, (v + 1) % n) for v in range(n))] * 2


def test_joined_files():
    assert [len(g.graph.vertices) for g in read_all(code(*cycle(3)) + code(*cycle(62)))] == [3, 62]


def test_parallel_edges_follow_plantris_rule():
    # Leaves 3 and 4 share a face in the first, and not in the second.
    assert read_one(code((2, 3, 2), (1, 1, 4), (1,), (2,))).rotation == [[0, 2, 4], [1, 5, 6], [3], [7]]
    assert read_one(code((2, 3, 2), (1, 4, 1), (1,), (2,))).rotation == [[0, 2, 4], [1, 6, 5], [3], [7]]
    assert read_one(code((2, 2, 2), (1, 1, 1))).rotation == [[0, 2, 4], [1, 5, 3]]


@pytest.mark.parametrize(
    ("lists", "edges", "why"),
    [
        ([(1, 1, 2, 1, 1), (1,)], 3, "loops at vertex 1"),
        ([(3,), (4,), (1, 4, 4), (2, 3, 3)], 4, "parallel edges of 3 and 4"),
        ([(2, 3, 2, 3), (1, 1), (1, 1)], 4, "not planar"),
    ],
)
def test_lists_that_settle_no_embedding_still_give_the_graph(lists, edges, why):
    found = read_one(code(*lists))
    assert (len(found.graph.edges), found.rotation) == (edges, None)
    assert why in found.notes[0]


def test_simple_keeps_the_rotation_of_what_is_left():
    found = read_one(code((2, 2, 1, 1, 3), (1, 3, 1), (1, 2)), simple=True)
    assert (spelled(found), found.rotation) == ("1-2 1-3 2-3", [[0, 2], [1, 4], [3, 5]])


@pytest.mark.parametrize("loops", [False, True])
def test_embeddings_round_trip_or_are_refused(loops):
    rng, written = random.Random(3), 0
    for _ in range(300):
        certificate = random_plane_multigraph(rng, rng.randint(1, 12), loops)
        try:
            data = write_planar_code(certificate)
        except InputError as error:
            assert loops and "two loops at one vertex" in str(error)
            continue
        written += 1
        assert shape(read_one(data).rotation) == shape(certificate["rotation"])
    assert written > 150


@pytest.mark.parametrize("n", [255, 256, 65535, 65536])
def test_large_graphs_round_trip_in_their_own_order(n):
    edges = [[0, n - 1], [n - 1, 1], [0, 1]]
    certificate = {"edges": edges, "rotation": [[0, 4], [3, 5], *[[]] * (n - 3), [1, 2]]}
    for found in read_all(write_planar_code(certificate) + write_planar_code(certificate, header=False)):
        assert (len(found.graph.vertices), multiset(found.graph.edges)) == (n, multiset(edges))


@pytest.mark.parametrize(
    ("certificate", "message"),
    [({"edges": [], "kuratowski": []}, "not planar"), ({"edges": [], "rotation": []}, "no vertices")],
)
def test_writer_refuses(certificate, message):
    with pytest.raises(InputError, match=message):
        write_planar_code(certificate)


def test_every_cut_within_a_graph_is_an_error():
    first = code(*cycle(4))
    data = first + bytes(entries(*cycle(5)))
    for end in [*range(len(HEADER) - 4, len(first)), *range(len(first) + 1, len(data))]:
        assert ("no graph" if end == len(HEADER) else "cut short") in refusal(data[:end])


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (code((2,), (3,)), "byte 15 has 2 vertices, but 2 lists 3"),
        (code((2,), ()), "vertex '1' lists '2', but '2' does not list '1'"),
        (code((1,)), "a loop at vertex 1 has only one end"),
        (b">>embed_code<<\x02", "use planar_code"),
    ],
)
def test_refuses(data, message):
    assert message in refusal(data)
