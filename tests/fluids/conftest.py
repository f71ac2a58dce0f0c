import pytest


@pytest.fixture(scope="session")
def coolprop():
    """CoolProp's `PropsSI`. Its import is slow, so it is made once, and only if a test needs it."""
    return pytest.importorskip("CoolProp.CoolProp").PropsSI
