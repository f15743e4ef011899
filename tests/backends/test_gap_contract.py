import pytest

from mingens.testing import BackendContract

pytestmark = pytest.mark.gap


class TestGapBackend(BackendContract):
    backend = "gap"
