"""The built-in backends and strategies keep the contracts. GAP's is in test_gap_contract.py."""

from mingens.testing import BackendContract, StrategyContract


class TestNativeBackend(BackendContract):
    backend = "native"


class TestPythonBackend(BackendContract):
    backend = "python"


class TestSympyBackend(BackendContract):
    backend = "sympy"


class TestPcBackend(BackendContract):
    backend = "pc"


class TestRandomisedStrategy(StrategyContract):
    strategy = "randomised"


class TestDeterministicStrategy(StrategyContract):
    strategy = "deterministic"


class TestOrbitsStrategy(StrategyContract):
    strategy = "orbits"


class TestCrownsStrategy(StrategyContract):
    strategy = "crowns"
