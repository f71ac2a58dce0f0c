"""One formula for floats and arrays."""

import numpy as np
import pytest

from turbotools.solver.arrays import elementwise
from turbotools.solver.errors import Impossible
from turbotools.solver.gas import isentropic_pressure_ratio, perfect_gas

AIR = perfect_gas(1.4, 287.0)


@pytest.mark.parametrize("function", [elementwise.atan2, elementwise.hypot])
def test_either_argument_may_be_an_array(function):
    expected = function(3.0, 4.0)
    assert type(expected) is float
    for pair in ((np.full(2, 3.0), 4.0), (3.0, np.full(2, 4.0))):
        assert function(*pair).tolist() == pytest.approx([expected] * 2, rel=1e-15)


def test_where_a_float_raises_an_element_is_not_a_number():
    with pytest.raises(Impossible, match="below absolute zero"):
        isentropic_pressure_ratio(AIR, 0.0)
    ratios = isentropic_pressure_ratio(AIR, np.array([0.0, 4.0]))
    assert ratios.tolist() == pytest.approx([np.nan, 128], nan_ok=True)  # 4^3.5


def test_a_numpy_scalar_chooses_as_a_float_does():
    assert elementwise.where(np.float64(1) > 0, ("a", 1.0), ("b", 2.0)) == ("a", 1.0)
    assert type(elementwise.where(np.float64(1) > 0, 1.0, 2.0)) is float
