import scipy.linalg  # noqa: F401
import sklearn.cluster  # noqa: F401
from threadpoolctl import threadpool_info, threadpool_limits

from foveatag.support.cores import _libraries, one_blas_thread, one_thread


def threads():
    ours = {library.filepath for library in _libraries().select(user_api="blas").lib_controllers}
    return {each["num_threads"] for each in threadpool_info() if each["filepath"] in ours}


def test_the_limit_lasts_until_its_last_holder_leaves_in_any_order():
    with threadpool_limits(2, "blas"):
        usual, first, second = threads(), one_blas_thread(), one_blas_thread()
        first.__enter__()
        second.__enter__()
        first.__exit__(None, None, None)
        assert threads() == {1}
        second.__exit__(None, None, None)
        assert threads() == usual


def test_openmp_is_limited_too():
    def openmp():
        return {each["num_threads"] for each in threadpool_info() if each["user_api"] == "openmp"}

    with threadpool_limits(2):
        with one_thread():
            assert threads() == openmp() == {1}
        assert openmp() == {2}
