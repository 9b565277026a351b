from itertools import islice

import numpy as np
import pytest

from pmxl.life.permutations import permutations


@pytest.mark.parametrize("units", [2, 7, 256, 257, 3000])
def test_they_are_numpys_own_however_far_an_earlier_test_went(units):
    rows = np.tile(np.arange(units), (32 + 64 + 128 + 256 + 256, 1))
    expected = np.random.default_rng(0).permuted(rows, axis=1)
    for batches in (1, 3, 2, 5):
        found = np.concatenate(list(islice(permutations(units), batches)))
        assert np.array_equal(found, expected[: len(found)])
    assert len(found) == len(expected)
