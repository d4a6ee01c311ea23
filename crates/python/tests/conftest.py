import gc
import sys

import pytest


@pytest.fixture(scope="module", autouse=True)
def collect_on_the_main_thread():
    """PARI crashes once another thread, such as Dask's, has collected an object on its stack."""
    yield
    gc.collect()
    if "sage.libs.pari" in sys.modules:
        # This moves the objects that Sage's caches keep alive off that stack.
        sys.modules["sage.libs.pari"].pari.allocatemem(silent=True)


@pytest.fixture(autouse=True)
def _same_draws(request, monkeypatch):
    """A test draws the same each time, unless it is about fresh seeds."""
    if "no_seed" not in request.node.name:
        monkeypatch.setattr("essrank._native.fresh_seed", lambda: 0)
