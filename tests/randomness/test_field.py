import pytest
from hypothesis import given
from hypothesis import strategies as st

from lca_core.randomness.kwise import MAX_DEGREE, Field, odd_powers


def remainder(a, b):
    while a.bit_length() >= b.bit_length():
        a ^= b << (a.bit_length() - b.bit_length())
    return a


def product(a, b):
    total = 0
    for shift in range(b.bit_length()):
        total ^= (a << shift) * (b >> shift & 1)
    return total


def is_irreducible(f):
    """x^(2^i) - x is the product of all irreducibles whose degree divides i."""
    power = 0b10
    for _ in range((f.bit_length() - 1) // 2):
        power = remainder(product(power, power), f)
        a, b = f, power ^ 0b10
        while b:
            a, b = b, remainder(a, b)
        if a != 1:
            return False
    return True


def test_the_irreducibility_test_agrees_with_trial_division():
    for f in range(2, 1 << 10):
        assert is_irreducible(f) == all(remainder(f, g) for g in range(2, min(f, 32)))


def test_every_field_polynomial_is_irreducible():
    for degree in range(1, MAX_DEGREE + 1):
        modulus = Field(degree).modulus
        assert modulus.bit_length() == degree + 1
        assert is_irreducible(modulus), degree


@pytest.mark.parametrize("degree", [1, 2, 3, 4, 7, 8, 40, 128])
@given(data=st.data())
def test_odd_powers_match_long_multiplication(degree, data):
    field, x = Field(degree), data.draw(st.integers(0, 2**degree - 1))
    powers = [x]
    count = data.draw(st.integers(1, 21))
    for _ in range(2 * count - 2):
        powers.append(remainder(product(powers[-1], x), field.modulus))
    assert odd_powers(field, count).of(x) == sum(p << i * degree for i, p in enumerate(powers[::2]))
