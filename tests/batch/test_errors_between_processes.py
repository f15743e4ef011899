"""With tblib, which Dask installs, an error is pickled together with its chain."""

import subprocess
import sys

import pytest

pytest.importorskip("tblib")

# tblib changes how every error of its process is pickled, so these run in one of their own.
PROGRAM = """
import pickle
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import mingens
from mingens.interfaces import Reader
from tblib import pickling_support

pickling_support.install()  # As `import distributed` does, before most classes are defined.


class Awkward(Exception):
    def __init__(self, first, second):
        super().__init__(first)


class Faulty(Reader):
    name = "faulty"

    def recognises(self, text):
        return text == "faulty"

    def read(self, text):
        raise Awkward("out of order", 2)

    @mingens.hookimpl
    def mingens_readers(self):
        return [self]


BAD = [
    "(1,2", ["(1,2", "(3,4)"], ["(1,2)(2,3)"], "G := Group(a);", '{"generators": [', "1 2 2 2",
    "x,y,z+1/0", [[1, 1]], [{1: 2}], {"field": 6, "matrices": [[[1]]]}, "S1000000000",
    "G := DihedralGroup(8);", "G := Group((1,2)); H := Group((3,4));",
]
mingens.register(Faulty())


def errors():
    for group, limit in [*((group, None) for group in BAD), (["(1,2,3)", "(1,2)"], 0)]:
        try:
            mingens.rank(group, time_limit=limit, shortcuts=False)
        except mingens.MingensError as error:
            yield error
        else:
            raise AssertionError(group)


for error in errors():
    while error is not None:
        copy = pickle.loads(pickle.dumps(error))
        assert (type(copy), str(copy)) == (type(error), str(error))
        error = error.__context__

with ProcessPoolExecutor(1, get_context("fork")) as pool:
    groups = ["(1,2)", "(1,2", "faulty", "(1,2,3)"]
    first, typo, fault, last = mingens.solve_many(groups, pool, return_errors=True)
assert (first.order, last.order) == (2, 3)
assert isinstance(typo, mingens.InputError) and "not closed" in str(typo)
assert isinstance(fault, mingens.PluginError) and "Awkward: out of order" in fault.__notes__[0]
"""


def test_every_error_crosses_with_its_chain():
    command = [sys.executable, "-c", PROGRAM]
    done = subprocess.run(command, capture_output=True, text=True, timeout=120)
    assert done.returncode == 0, done.stderr
