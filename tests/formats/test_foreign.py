"""Dicts, symmetry operators, Sage's objects, and objects that must not be listed."""

import pickle
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import mingens
from mingens import InputError
from mingens._api.reading import as_input


def presented(group):
    source = as_input(group)
    return [source.present(value) for value in source.definition.generators]


@pytest.mark.skipif(not find_spec("passagemath_gap"), reason="needs Sage")
def test_sage_and_libgap():
    """Sage takes over the signal handlers of its process, so it gets one of its own."""
    command = ["-m", "pytest", "-q", str(Path(__file__).with_name("in_sage.py"))]
    done = subprocess.run([sys.executable, *command], capture_output=True, text=True, timeout=600)
    assert done.returncode == 0, done.stdout


def test_other_users_never_load_sage():
    code = (
        "import sys, mingens; [mingens.rank(g) for g in ([{1: 2, 2: 1}], [[1, 0]], '(1 2)')];"
        "print('sage' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "False\n"


def test_an_unknown_object_is_never_listed():
    class Group:
        def __iter__(self):
            pytest.fail("the group was listed")

    with pytest.raises(InputError, match=r"type Group.*list\(\.\.\.\)"):
        mingens.rank(Group())
    with pytest.raises(InputError, match="generator 1"):
        mingens.rank([Group()])


def test_the_collections_of_python_are_listed():
    by_name = {"a": "(1,2)", "b": "(3,4)"}
    for group in (by_name.values(), iter(by_name.values()), dict.fromkeys(by_name.values()).keys()):
        assert mingens.rank(group) == 2


def test_numpy_integers_serve_as_options():
    options = {"seed": np.uint8(3), "time_limit": np.int16(100)}
    sizes = {"chunksize": np.int64(2), "buffersize": np.int8(2)}
    (result,) = mingens.solve_many(["(1,2,3)"], **sizes, **options)
    assert (result.order, type(result.seed)) == (3, int)


@pytest.mark.parametrize(
    ("graph", "order"),
    [
        (nx.petersen_graph(), 120),
        (nx.grid_2d_graph(3, 3), 8),
        (nx.cycle_graph(["a", "b", 3, -4, 5.5]), 10),
        (nx.empty_graph(1), 1),
    ],
)
def test_the_automorphisms_that_networkx_lists(graph, order):
    result = mingens.smallest_generating_set(nx.vf2pp_all_isomorphisms(graph, graph))
    assert (result.rank, result.order) == (0 if order == 1 else 2, order)
    for mapping in result.generators:
        assert mapping.keys() == set(graph)
        assert nx.utils.graphs_equal(nx.relabel_nodes(graph, mapping), graph)
    assert pickle.loads(pickle.dumps(result)).generators == result.generators


def test_dicts_of_the_moved_nodes_stay_so():
    dicts = [{"a": "b", "b": "a"}, {7: 8, 8: 9, 9: 7}, {}]
    assert presented(dicts) == dicts
    assert presented(dicts[1]) == [dicts[1]]
    assert as_input(dicts[1:]).labels == (7, 8, 9)


@pytest.mark.parametrize(
    ("mapping", "message"),
    [
        ({1: 2}, "2 is an image but no key"),
        ({1: 2, 2: 2}, "2 is an image twice"),
        ({1: [1]}, "cannot be hashed"),
    ],
)
def test_a_dict_that_is_no_permutation(mapping, message):
    with pytest.raises(InputError, match=f"generator 2 .*{message}"):
        mingens.rank([{}, mapping])


P21C = ["-x,y+1/2,-z+1/2", "-x,-y,-z"]
OPERATORS = {
    "strings": P21C,
    "record": {"name": "P21/c", "generators": P21C},
    "json": '{"generators": ["-x,y+1/2,-z+1/2", "-x,-y,-z"]}',
    "lines": "-x,y+1/2,-z+1/2\n-x,-y,-z\n",
    "one line": "-x, 1/2 + y, 1/2 - z; -x, -y, -z;",
    "other cells": "1-X, Y-0.5, -Z+.500\n2-x,-y,-z",
    "title": "Space group P 21/c\n# unique axis b\n-x,y+1/2,-z+1/2\n-x,-y,-z",
    "tables": "(2) -x, y+1/2, -z+1/2 (3) -x, -y, -z",
    "numbered": "1 -x,y+1/2,-z+1/2\n2 -x,-y,-z",
    "brackets": "(-x,y+1/2,-z+1/2)\n(-x,-y,-z)",
    "list": "[\n  '-x,y+1/2,-z+1/2',\n  '-x,-y,-z'\n]",
    "gemmi": '[<gemmi.Op("-x,y+1/2,-z+1/2")>, <gemmi.Op("-x,-y,-z")>]',
    "cells": '"-x","y+1/2","-z+1/2"\n"-x","-y","-z"',
    "cif": "data_a\n_cell_length_a 7.1(2)\nloop_\n _space_group_symop_id\n"
    " _space_group_symop_operation_xyz\n 1 '-x, y+1/2, -z+1/2'\n 2 -x,-y,-z\n\n"
    "loop_\n_atom_site_label\nC1 0.1(2) 0.2 0.3",
    "old cif": "loop_\n_symmetry_equiv_pos_as_xyz\n'-x,1/2+y,1/2-z'\n'-x,-y,-z'\n_cell_volume 9",
}


@pytest.mark.filterwarnings("ignore:.*title")
@pytest.mark.parametrize("name", OPERATORS)
def test_operators_come_back_as_operators(name):
    assert presented(OPERATORS[name]) == P21C


@pytest.mark.parametrize(
    ("operators", "rank", "order"),
    [
        ("x,y,z", 0, 1),
        ("x+1,y-2,z", 0, 1),
        ("x-y,x,z+1/6", 1, 6),
        ("x-y,x,z+0.1667", 1, 6),
        ("x,y,z+1/5", 1, 5),
        ("-y,x; -x,y; x+1/2,y+1/2", 3, 16),
        ("-x,-y,-z; z,x,y; -y,x,z; x,y+1/2,z+1/2", 2, 192),
        ("-x+2*y,y,z", 1, 2),
    ],
)
def test_space_groups(operators, rank, order):
    result = mingens.smallest_generating_set(operators)
    assert (result.rank, result.order) == (rank, order)
    assert mingens.smallest_generating_set(result.generators).order == order


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("x,y,z\n-x,y", "line 2: .*first operator has 3"),
        ("x,y,z\n-x,y,z,+1", "line 2: .*two or three"),
        ("x,y,z\n-x,y 1/2,z", "line 2: .*no coordinate"),
        ("x,y,z\n-x,y+y,z", "line 2: .*no coordinate"),
        ("x,y,z\n-x,1/2,z", "line 2: .*must be in x, y, z"),
        ("x,y,z+0.33", "write it as a fraction"),
        ("x,y,z+1/0", "divides by zero"),
        ("x,y,z\n(0,0,0)+ (1/2,1/2,0)+", "line 2"),
        ("x+y,y,z", "infinite"),
        ("x,x,z", "invertible|determinant|singular"),
        ("LATT 1\nSYMM -X,Y,-Z", "SHELX"),
        (OPERATORS["cif"] + "\n" + OPERATORS["cif"], "second group"),
    ],
)
def test_faulty_operators(text, message):
    with pytest.raises(InputError, match=message):
        mingens.rank(text)


def test_a_table_may_have_the_header_x_y_z():
    assert presented("x,y,z\n2,3,1\n2,1,3") == [[2, 3, 1], [2, 1, 3]]
