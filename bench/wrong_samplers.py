"""Samplers that look plausible and are not uniform, for audit_error_rates.py.

Each takes a NumPy generator and a number of draws, and returns members of its set.
"""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

Array = NDArray[Any]


def kept(draws: int, propose: Callable[[], Array]) -> Array:
    """Calls `propose` until it has given that many."""
    batches = [propose()]
    while sum(map(len, batches)) < draws:
        batches.append(propose())
    return np.concatenate(batches)[:draws]


def norms2(matrices: Array) -> Array:
    return np.asarray((np.abs(matrices).astype(np.float64) ** 2).sum(axis=(1, 2)))


def within(norm: float, matrices: Array) -> Array:
    return np.asarray(matrices[norms2(matrices) <= norm**2])


def identities(size: int, draws: int) -> Array:
    return np.tile(np.eye(size, dtype=np.int64), (draws, 1, 1))


def with_random_signs(random: Generator, matrices: Array) -> Array:
    return np.asarray(matrices * random.choice([-1, 1], size=(len(matrices), 1, 1)))


def row_operation(random: Generator, matrices: Array) -> Array:
    """Adds one row of each matrix to another, or subtracts it."""
    count, size, _ = matrices.shape
    target = random.integers(size, size=count)
    source = (target + random.integers(1, size, size=count)) % size
    moved, each = matrices.copy(), np.arange(count)
    moved[each, target] += random.choice([-1, 1], size=(count, 1)) * matrices[each, source]
    return moved


def walk_to_the_bound(matrices: Array, norm: float, step: Callable[[Array], Array]) -> Array:
    """Moves each matrix until its next step would leave the ball."""
    going = np.arange(len(matrices))
    while len(going) > 0:
        moved = step(matrices[going])
        inside = norms2(moved) <= norm**2
        going = going[inside]
        matrices[going] = moved[inside]
    return matrices


def elementary_products(size: int, norm: int, random: Generator, draws: int) -> Array:
    return walk_to_the_bound(identities(size, draws), norm, partial(row_operation, random))


def sheared_coprime_rows(level: int, norm: int, random: Generator, draws: int) -> Array:
    """Completes a uniform coprime row, then takes a uniform one of the shears within the bound."""
    matrices: list[list[list[int]]] = []
    while len(matrices) < draws:
        c = level * int(random.integers(-(norm // level), norm // level + 1))
        d = int(random.integers(-norm, norm + 1))
        length2 = c * c + d * d
        if math.gcd(c, d) != 1 or c == 0 or length2 >= norm**2:
            continue
        a = pow(d, -1, abs(c))
        b = (a * d - 1) // c
        middle = -(a * c + b * d) / length2
        spread = math.sqrt((norm**2 - length2) / length2)
        low, high = math.ceil(middle - spread), math.floor(middle + spread)
        if low <= high:
            k = int(random.integers(low, high + 1))
            if length2 + (a + k * c) ** 2 + (b + k * d) ** 2 <= norm**2:
                matrices.append([[a + k * c, b + k * d], [c, d]])
    return np.array(matrices)


def uncorrected_qr(random: Generator, draws: int) -> Array:
    return np.linalg.qr(random.standard_normal((draws, 5, 5)))[0]


def short_radius(norm: int, margin: float, random: Generator, draws: int) -> Array:
    """The paper's method on SL(2,Z), from a ball only `margin` wider than the orbit points need."""
    tries = 3 * draws * math.ceil(math.exp(margin))
    cosh_r = 1 + random.random(tries) * (math.cosh(math.acosh(norm**2 / 2) + margin) - 1)
    w = np.sqrt((cosh_r - 1) / (cosh_r + 1)) * np.exp(2j * np.pi * random.random(tries))
    z = 1j * (1 + w) / (1 - w)
    matrices = identities(2, tries)  # The point is matrix · z.
    while True:
        shift = np.rint(z.real)
        z -= shift
        matrices[:, :, 1] += shift.astype(np.int64)[:, None] * matrices[:, :, 0]
        low = np.abs(z) < 1
        if not low.any():
            return within(norm, with_random_signs(random, matrices))[:draws]
        z[low] = -1 / z[low]
        matrices[low] = matrices[low] @ np.array([[0, 1], [-1, 0]])


def triangular_factors(random: Generator, draws: int) -> Array:
    def propose() -> Array:
        entries, one = random.integers(-100, 101, size=(draws, 3, 3)), identities(3, draws)
        return within(1e4, (np.tril(entries, -1) + one) @ (np.triu(entries, 1) + one))

    return kept(draws, propose)


def solved_last_entry(random: Generator, draws: int) -> Array:
    """Solves ad − bc = 1 for d. That is uniform, except that it never gives a = 0."""

    def propose() -> Array:
        a, b, c = random.integers(-100, 101, size=(3, 20 * draws))
        d = (1 + b * c) // np.where(a == 0, 1, a)
        good = (a * d - b * c == 1) & (a != 0) & (np.abs(d) <= 100)
        return np.asarray(np.stack([a, b, c, d], axis=1)[good].reshape(-1, 2, 2))

    return kept(draws, propose)


def continued_fractions(random: Generator, draws: int) -> Array:
    """Multiplies in pairs of partial quotients with Gauss's law, then applies a random symmetry."""

    def step(matrices: Array) -> Array:
        p, q = np.minimum(1 / (2 ** random.random((2, len(matrices))) - 1), 1e6).astype(np.int64)
        pairs = np.stack([p * q + 1, p, q, np.ones_like(p)], axis=1).reshape(-1, 2, 2)
        return np.asarray(matrices @ pairs)

    turns = np.array([np.linalg.matrix_power([[0, -1], [1, 0]], k) for k in range(4)])
    left, right = turns[random.integers(4, size=(2, draws))]
    return np.asarray(left @ walk_to_the_bound(identities(2, draws), 1e6, step) @ right)


def chain_that_never_waits(random: Generator, draws: int) -> Array:
    """A Metropolis chain that counts only the moves that it accepts."""
    matrices, moves = identities(3, draws), np.zeros(draws, dtype=np.int64)
    goal = 200 + random.integers(2, size=draws)
    while len(going := np.flatnonzero(moves < goal)) > 0:
        moved = row_operation(random, matrices[going])
        inside = norms2(moved) <= 36
        matrices[going[inside]] = moved[inside]
        moves[going[inside]] += 1
    return matrices


def symmetric_shears(random: Generator, draws: int) -> Array:
    def propose() -> Array:
        product = identities(4, draws)
        for factor in range(4):
            entries, shear = random.integers(-12, 13, size=(draws, 2, 2)), identities(4, draws)
            shear[:, :2, 2:] = np.triu(entries) + np.triu(entries, 1).transpose(0, 2, 1)
            product = product @ (shear.transpose(0, 2, 1) if factor % 2 else shear)
        return within(1e4, product)

    return kept(draws, propose)


def rounded_real_points(random: Generator, draws: int) -> Array:
    def propose() -> Array:
        points = within(10, random.uniform(-10, 10, size=(draws, 3, 1)))
        return within(10, np.rint(points).astype(np.int64))[:, :, 0]

    return kept(draws, propose)


def scaled_doubles(random: Generator, draws: int) -> Array:
    entries = [int(x * 1e20) for x in random.uniform(-1, 1, size=4 * draws)]
    return np.array(entries, dtype=object).reshape(-1, 2, 2)


def cube_directions(length: int, random: Generator, draws: int) -> Array:
    points = random.uniform(-1, 1, size=(draws, length))
    return np.asarray(points / np.linalg.norm(points, axis=1, keepdims=True))


def cube_directions_in_a_ball(random: Generator, draws: int) -> Array:
    return cube_directions(5, random, draws) * random.random((draws, 1)) ** (1 / 5)


def euler_angles(random: Generator, draws: int) -> Array:
    product = identities(3, draws).astype(np.float64)
    for i, j in [(0, 1), (1, 2), (0, 2)]:
        angle, turn = random.uniform(0, 2 * np.pi, draws), identities(3, draws).astype(np.float64)
        turn[:, i, i] = turn[:, j, j] = np.cos(angle)
        turn[:, i, j], turn[:, j, i] = -np.sin(angle), np.sin(angle)
        product = product @ turn
    return product


def scaled_rotations(quaternions: Array) -> Array:
    """The rotation of each quaternion, times its squared length."""
    w, x, y, z = quaternions.T
    rows = [
        [w * w + x * x - y * y - z * z, 2 * (x * y - w * z), 2 * (x * z + w * y)],
        [2 * (x * y + w * z), w * w - x * x + y * y - z * z, 2 * (y * z - w * x)],
        [2 * (x * z - w * y), 2 * (y * z + w * x), w * w - x * x - y * y + z * z],
    ]
    return np.array(rows).transpose(2, 0, 1)


def cube_quaternions(random: Generator, draws: int) -> Array:
    return scaled_rotations(cube_directions(4, random, draws))


def integer_quaternions(random: Generator, draws: int) -> Array:
    def propose() -> Array:
        points = within(1000, random.integers(-1000, 1001, size=(draws, 4, 1)))[:, :, 0]
        return np.asarray(points[points.any(axis=1)])

    quaternions = kept(draws, propose)
    lengths2 = (quaternions**2).sum(axis=1).reshape(-1, 1, 1)
    fraction = np.frompyfunc(lambda top, bottom: str(Fraction(top, bottom)), 2, 1)
    return np.asarray(fraction(scaled_rotations(quaternions), lengths2))


def exponential_of_hermitian(random: Generator, draws: int) -> Array:
    gaussian = random.standard_normal((draws, 4, 4, 2)) @ np.array([1, 1j])
    values, vectors = np.linalg.eigh(gaussian + gaussian.conj().transpose(0, 2, 1))
    return np.asarray(vectors * np.exp(1j * values)[:, None] @ vectors.conj().transpose(0, 2, 1))


def qr_of_a_cube(random: Generator, draws: int) -> Array:
    q, r = np.linalg.qr(random.uniform(-1, 1, size=(draws, 12, 12)))
    return np.asarray(q * np.sign(np.diagonal(r, axis1=1, axis2=2))[:, None])


def swaps_with_any_place(random: Generator, draws: int) -> Array:
    images, each = np.tile(np.arange(52), (draws, 1)), np.arange(draws)
    for place in range(52):
        other = random.integers(52, size=draws)
        images[each, place], images[each, other] = images[each, other], images[each, place]
    return images


def sort_by_bytes(random: Generator, draws: int) -> Array:
    return np.argsort(random.integers(256, size=(draws, 52)), axis=1, kind="stable")


def permuted_triangular_factors(random: Generator, draws: int) -> Array:
    entries = random.integers(3, size=(draws, 5, 5))
    diagonal = identities(5, draws) * random.integers(1, 3, size=(draws, 5, 1))
    product = (np.tril(entries, -1) + identities(5, draws)) @ (np.triu(entries, 1) + diagonal) % 3
    order = np.argsort(random.random((draws, 5, 1)), axis=1)
    return np.take_along_axis(product, order, axis=1)


def bytes_modulo_a_prime(random: Generator, draws: int) -> Array:
    def propose() -> Array:
        matrices = random.integers(256, size=(draws, 4, 4)) % 251
        return np.asarray(matrices[np.rint(np.linalg.det(matrices)) % 251 != 0])

    return kept(draws, propose)


def few_transvections(random: Generator, draws: int) -> Array:
    form = np.kron(np.array([[0, 1], [-1, 0]]), np.eye(4, dtype=np.int64))
    product = identities(8, draws)
    for _ in range(12):
        v = random.integers(2, size=(draws, 8, 1))
        product = (product + product @ form @ v @ v.transpose(0, 2, 1)) % 2
    return product


def gaussian_over_its_determinant(random: Generator, draws: int) -> Array:
    def propose() -> Array:
        matrices = random.standard_normal((draws, 2, 2))
        matrices = matrices[np.linalg.det(matrices) > 0]
        return within(3, matrices / np.sqrt(np.linalg.det(matrices))[:, None, None])

    return kept(draws, propose)


# A name, the arguments of `matpick audit`, and the sampler.
WRONG_SAMPLERS: list[tuple[str, str, Callable[[Generator, int], Array]]] = [
    ("row operations", "SL(2,Z) --norm 1000", partial(elementary_products, 2, 1000)),
    ("row operations", "SL(3,Z) --norm 1e4", partial(elementary_products, 3, 10**4)),
    (
        "coprime row, then a shear",
        "SL(2,Z) --norm 1e4",
        partial(sheared_coprime_rows, 1, 10**4),
    ),
    ("QR without sign correction", "O(5)", uncorrected_qr),
    ("the paper's method, margin 0", "SL(2,Z) --norm 1e4", partial(short_radius, 10**4, 0)),
    ("the paper's method, margin 0.6", "SL(2,Z) --norm2 49", partial(short_radius, 7, 0.6)),
    ("the paper's method, margin 0.6", "SL(2,Z) --norm 100", partial(short_radius, 100, 0.6)),
    ("lower times upper triangular", "SL(3,Z) --norm 1e4", triangular_factors),
    ("solving for the last entry", "SL(2,Z) --max-entry 100", solved_last_entry),
    ("random continued fraction", "SL(2,Z) --norm 1e6", continued_fractions),
    ("Metropolis that never waits", "SL(3,Z) --norm 6", chain_that_never_waits),
    ("row operations", "SL(24,Z) --norm 100", partial(elementary_products, 24, 100)),
    ("four symmetric shears", "Sp(4,Z) --norm 1e4", symmetric_shears),
    ("coprime row, shear", "Gamma0(11) --norm 1e5", partial(sheared_coprime_rows, 11, 10**5)),
    ("rounding a real point", "Z^3 --norm 10", rounded_real_points),
    ("scaling a double", "Mat(2,Z) --max-entry 1e20", scaled_doubles),
    ("direction from a cube", "R^5 --norm 1", cube_directions_in_a_ball),
    ("uniform Euler angles", "SO(3)", euler_angles),
    ("quaternion from a cube", "SO(3)", cube_quaternions),
    ("integer quaternion", "SO(3,Q) --denominator 1e6", integer_quaternions),
    ("exp(iH) of a Gaussian H", "U(4)", exponential_of_hermitian),
    ("QR of uniform entries", "O(12)", qr_of_a_cube),
    ("swapping with any place", "S(52)", swaps_with_any_place),
    ("sorting by random bytes", "S(52)", sort_by_bytes),
    ("PLU with a uniform P", "GL(5,3)", permuted_triangular_factors),
    ("bytes modulo 251", "GL(4,251)", bytes_modulo_a_prime),
    ("twelve transvections", "Sp(8,2)", few_transvections),
    ("Gaussian over its determinant", "SL(2,R) --norm 3", gaussian_over_its_determinant),
]
