import math
import pickle
import time
from fractions import Fraction
from types import SimpleNamespace

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import edgepeel
import edgepeel_brute
from edgepeel import InputError, UndecidedError
from edgepeel._graph import Graph, as_graph
from edgepeel._search.expression import Expression
from edgepeel._search.invariants import NAMES, Invariants

VALUES = SimpleNamespace(n=7, m=10, girth=math.inf, bipartite=True)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("3*n - 6", 15),
        ("m / 4", Fraction(5, 2)),
        ("m / 5", 2),
        ("-n // 2", -4),
        ("m % n", 3),
        ("2 ** -2", Fraction(1, 4)),
        ("0.1 + 0.2 == 0.3", True),
        ("m / 3 * 3 == m", True),
        ("1 < n < m <= 10", True),
        ("1 < m < n", False),
        ("n ≤ 7 and m ≠ 9", True),
        ("not bipartite or m <= 2*n - 4", True),
        ("n == 7 or 1/0 > 0", True),
        ("n < 7 < 1/0", False),
        ("girth == inf", True),
        ("girth // 2", math.inf),
        ("m / girth", 0),
        ("n if bipartite == true else m", 7),
        ("max(n, m, 3) - min(n, 2) + abs(-1)", 9),
        ("ceil(n / 2), floor(n / 2)", (4, 3)),
        ("sqrt(49 / 4), 49 ** 0.5, log2(8), ceil(log2(n))", (Fraction(7, 2), 7, 3, 3)),
        ("log2(2**-5000)", -5000),
        ("(-1) ** 2 ** 9000", 1),
        ("  n +\n 1", 8),
    ],
)
def test_values(text, value):
    expression = pickle.loads(pickle.dumps(Expression(text, "tally")))
    assert expression(VALUES) == value
    assert type(expression(VALUES)) is type(value)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("eopp < 3", f"unknown name eopp .did you mean eop..; the known names are {', '.join(NAMES)}"),
        ("graph > 0", "unknown name graph"),
        ("open(n) > 0", "unknown function open; the known functions are abs"),
        ("__import__('os')", "column 12 is not allowed"),
        ("n.real > 0", "only arithmetic"),
        ("(n for n in m)", "only arithmetic"),
        ("n is m", "only arithmetic"),
        ("n << 99999 > 0", "only arithmetic"),
        ("max(*n, 1) > 0", "only arithmetic"),
        ("1j > 0", "only arithmetic"),
        ("n < 3, m < 3", "only arithmetic"),
        ("n > 0 # and m > 0", "'#' at column 7"),
        ("n\0", "column 2"),
        ("eop", "eop is a number, not true or false"),
        ("eop == 1 or 2", "2 is a number"),
        ("eop = 2", "write == for equality"),
        ("m < n^2", r"write \*\* for a power"),
        ("m < 3n", r"write \* for a product"),
        ("bipartite && n < 3", "write and, or, not"),
        ("bipartite -> n < 3", "implication"),
        ("max(n) > 0", "two values or more"),
        ("sqrt(n, m) > 0", "takes one value"),
        ("n <", "invalid syntax"),
        (" ", "empty"),
        ("-" * 1900 + "n > 0", "nested more than"),
        ("n" + "+n" * 900 + " > 0", "nested more than"),
        ("(" * 900 + "n > 0" + ")" * 900, "nested"),
        ("(n" + "+n" * 900 + ").x", "only arithmetic"),
        ("9" * 5000 + " > 0", "over the limit"),
    ],
    ids=lambda text: ascii(text[:20]),
)
def test_refusals(text, message):
    with pytest.raises(InputError, match=message):
        Expression(text, "claim")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("9**9**9", "over the limit"),
        ("(1/9)**9**9", "over the limit"),
        ("2**-9**9", "over the limit"),
        ("9**4000 * 9**4000", "over the limit"),
        ("9**(9**9 + 1/2)", "range"),
        ("(9**-4000) ** -0.5", "range"),
        ("1 / (n - n)", "division by zero"),
        ("1 % (n - n)", "division by zero"),
        ("0 ** -1", "division by zero"),
        ("girth - girth", "inf"),
        ("sqrt(-n)", "no root"),
        ("(-n) ** 0.5", "no root"),
        ("log2(n - n)", "logarithm"),
    ],
)
def test_an_expression_without_a_value_stops_the_search_at_once(text, message):
    start = time.process_time()
    with pytest.raises(InputError, match=f"has no value on the graph :An .n = 2, m = 1.: .*{message}"):
        edgepeel.search([[(0, 1)]], claim=f"{text} > 0", jobs=1)
    assert time.process_time() - start < 2


TERMS = st.recursive(
    st.sampled_from(["n", "girth", "bipartite", "0", "-1", "0.5", "1e308", "1e999", "9**4000", "9**-4000"]),
    lambda terms: (
        st.builds("({}) {} ({})".format, terms, st.sampled_from(["+", "-", "*", "/", "//", "%", "**"]), terms)
        | st.builds("{}({})".format, st.sampled_from(["abs", "ceil", "floor", "log2", "sqrt"]), terms)
    ),
    max_leaves=6,
)


@given(TERMS)
def test_arithmetic_gives_a_printable_number_or_an_arithmetic_error(text):
    try:
        value = Expression(text, "tally")(VALUES)
    except ArithmeticError:
        return
    assert isinstance(value, int | Fraction | float) and str(value) != "nan"


INF = math.inf
COLUMNS = "n m eop depth depth_h min_degree max_degree connectivity edge_connectivity components"
COLUMNS += " girth diameter loops embeddings bipartite connected simple"


@pytest.mark.parametrize(
    ("graph", "row"),
    [
        (nx.complete_graph(4), (4, 6, 2, 1, 2, 3, 3, 3, 3, 1, 3, 1, 0, 2, False, True, True)),
        (nx.cubical_graph(), (8, 12, 2, 2, 2, 3, 3, 3, 3, 1, 4, 3, 0, 2, True, True, True)),
        (nx.star_graph(4), (5, 4, 1, 0, 1, 1, 4, 1, 1, 1, INF, 2, 0, 6, True, True, True)),
        ([(0, 1)] * 3, (2, 3, 2, 1, 2, 3, 3, 1, 3, 1, 2, 1, 0, 2, True, True, False)),
        ([(0, 0)], (1, 1, 1, 1, 1, 2, 2, 0, 0, 1, 1, 0, 1, 1, False, True, False)),
        ([(0, 1), (2, 3)], (4, 2, 1, 0, 1, 1, 1, 0, 0, 2, INF, INF, 0, 1, True, False, True)),
        (Graph([0], []), (1, 0, 0, 0, 0, 0, 0, 0, 0, 1, INF, 0, 0, 1, True, True, True)),
        ([], (0, 0, 0, 0, 0, 0, 0, 0, 0, 0, INF, INF, 0, 1, True, False, True)),
    ],
)
def test_invariants(graph, row):
    invariants = Invariants(as_graph(graph), 60)
    assert {name: getattr(invariants, name) for name in COLUMNS.split()} == dict(
        zip(COLUMNS.split(), row, strict=True)
    )


def test_an_invariant_is_computed_only_when_used_and_only_once(monkeypatch):
    calls = []
    solve = edgepeel.solve
    monkeypatch.setattr(edgepeel, "solve", lambda *a, **k: calls.append(a[1]) or solve(*a, **k))
    assert edgepeel.search(vertices=4, where="n == 4", claim="m < 6 or 1 < eop < eop + 1", jobs=1)
    assert calls == ["eop"]


def test_the_formula_for_embeddings_agrees_with_the_enumerator():
    def agrees(g):
        return g.embeddings == edgepeel_brute.count_rotation_systems(g.n, list(g.graph.edges()))

    assert edgepeel.search(edges=6, claim=agrees, jobs=1)


def test_a_count_of_embeddings_too_long_to_print_is_undecided():
    assert Invariants(as_graph(nx.star_graph(1000)), 60).embeddings == math.factorial(999)
    with pytest.raises(UndecidedError, match="embeddings: there are more than"):
        edgepeel.search([nx.star_graph(5000)], tally="embeddings", jobs=1)
