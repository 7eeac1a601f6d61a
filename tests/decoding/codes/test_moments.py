import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from foveatag.decoding.codes.grid import pad_past, with_past
from foveatag.decoding.codes.moments import lagged_products


@given(n_ticks=st.integers(1, 1500), n_left=st.integers(1, 70), n_right=st.integers(1, 13))
def test_equals_the_product_of_lagged_series(n_ticks, n_left, n_right):
    rng = np.random.default_rng(n_ticks)
    left, right = rng.normal(size=(2, n_ticks)), rng.normal(size=(3, n_ticks))
    weights = rng.integers(0, 3, n_ticks).repeat(40)[:n_ticks].astype(float)
    lagged_left = with_past(pad_past(left, n_left - 1, 0.0), n_left)
    lagged_right = with_past(pad_past(right, n_right - 1, 0.0), n_right)
    products = lagged_products(left, right, weights, (n_left, n_right))
    expected = lagged_left.T * weights @ lagged_right
    np.testing.assert_allclose(products.reshape(expected.shape), expected, atol=1e-9)
