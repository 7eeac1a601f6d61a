"""Holds BLAS and OpenMP to one thread.

For matrices of our size their other threads only spin. That slows a fit, takes the core that the
render thread needs, and could make rounding differ between a live run and its replay.
"""

import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import cache

from threadpoolctl import ThreadpoolController

_lock = threading.Lock()
_limit = ExitStack()
_n_holders = 0


@contextmanager
def one_blas_thread() -> Iterator[None]:
    """The limit is the whole process's, so it lasts until the last thread that wants it is done."""
    global _n_holders
    with _lock:
        if _n_holders == 0:
            _limit.enter_context(_libraries().limit(limits=1, user_api="blas"))
        _n_holders += 1
    try:
        yield
    finally:
        with _lock:
            _n_holders -= 1
            if _n_holders == 0:
                _limit.close()


@contextmanager
def one_thread() -> Iterator[None]:
    """Like `one_blas_thread`, and for OpenMP too, which scikit-learn and torch use.

    Such libraries load late, so they are looked for anew each time, at a few milliseconds' cost.
    """
    with one_blas_thread(), ThreadpoolController().limit(limits=1, user_api="openmp"):
        yield


@cache
def _libraries() -> ThreadpoolController:
    import scipy.linalg  # noqa: F401 (It brings a BLAS of its own, beside NumPy's.)

    return ThreadpoolController()
