"""The fastest Python forms that we know of each solver. `xp` is NumPy, or JAX's twin of it.

Each works in the precision of the matrix that it is given.
"""

import math
from types import ModuleType
from typing import Any, TypeAlias

import numpy as np

Array: TypeAlias = Any  # of either library
Symbols: TypeAlias = tuple[float, ...]
NOISE, DENSITY = 10**-1.6, 20 / 512
TERNARY, FIVE = (-1.0, 1.0), (-3.0, -1.0, 1.0, 3.0)
rng = np.random.default_rng(1)


def measure(psi: Array, symbols: Symbols = TERNARY) -> tuple[Array, Array]:
    rows, columns = psi.shape
    b, k = np.zeros(columns, psi.dtype), round(DENSITY * columns)
    b[rng.choice(columns, k, replace=False)] = rng.choice(symbols, k)
    noise = math.sqrt(NOISE) * rng.standard_normal(rows, psi.dtype)
    return psi, psi @ b + noise


def measure_many(psi: Array, vectors: int) -> tuple[Array, Array]:
    """Each vector is a column."""
    return psi, np.stack([measure(psi)[1] for _ in range(vectors)], 1)


def rademacher(rows: int, columns: int) -> Array:
    bits = np.unpackbits(rng.integers(0, 256, rows * columns // 8, dtype=np.uint8))
    return (bits.reshape(rows, columns) - np.float32(0.5)) * (2 / math.sqrt(rows))


def gaussian(rows: int, columns: int, precision: Any = np.float32) -> Array:
    return rng.standard_normal((rows, columns), precision) / math.sqrt(rows)


def denoise(xp: ModuleType, mu: Array, eta: Array, symbols: Symbols) -> tuple[Array, Array]:
    """The posterior moments on 0 and the symbols; no overflow guard, which only helps the peer."""
    odds, precision = math.log(DENSITY / len(symbols) / (1 - DENSITY)), 1 / eta
    weights = [xp.exp(odds + a * (mu - a / 2) * precision) for a in symbols]
    if symbols == TERNARY:
        minus, plus = weights
        scale = 1 / (1 + plus + minus)
        mean = (plus - minus) * scale
        return mean, 1 - scale - mean * mean
    pairs, scale = list(zip(symbols, weights, strict=True)), 1 / (1 + sum(weights))
    mean = sum(a * w for a, w in pairs) * scale
    return mean, sum(a * a * w for a, w in pairs) * scale - mean * mean


def amp(xp: ModuleType, iterations: int, psi: Array, v: Array, tolerance: float = 0) -> Array:
    """On one vector, or on each column of v by itself."""
    rows, columns = psi.shape
    x, z = xp.zeros((columns, *v.shape[1:]), v.dtype), xp.zeros_like(v)
    spread, onsager = DENSITY * columns / rows, 0.0
    for _ in range(iterations):
        z = v - psi @ x + onsager * z
        eta, previous = NOISE + spread, x
        x, tau = denoise(xp, x + (z.T @ psi).T, eta, TERNARY)
        spread = tau.sum(0) / rows
        onsager = spread / eta
        if tolerance and np.abs(x - previous).max() < tolerance:
            break
    return x


def algorithm1(xp: ModuleType, symbols: Symbols, psi: Array, v: Array) -> tuple[Array, Array]:
    """Ten iterations."""
    xi, tau = xp.zeros_like(psi), xp.full_like(psi, DENSITY * np.mean(np.square(symbols)))
    for _ in range(10):
        terms = psi * ((v - (psi * xi).sum(1))[:, None] + psi * xi)
        mu = terms.sum(0)
        eta = (tau.sum(1, keepdims=True) - tau) / len(v) + NOISE
        xi, tau = denoise(xp, mu - terms, eta, symbols)
    return mu, xi


def vamp(psi: Array, v: Array) -> Array:
    """One decomposition and twenty iterations."""
    values, u = np.linalg.eigh(psi @ psi.T)
    columns = psi.shape[1]
    x, t = np.zeros(columns), DENSITY
    for _ in range(20):
        inverse = 1 / (t * values + NOISE)
        gain = columns / (values @ inverse)
        mu, eta = x + gain * ((u @ (inverse * ((v - psi @ x) @ u))) @ psi), gain - t
        mean, tau = denoise(np, mu, eta, TERNARY)
        slope = min(tau.mean() / eta, 0.99)
        x, t = (mean - slope * mu) / (1 - slope), eta * slope / (1 - slope)
    return mean


def mimo_ep(batch: int, n: int = 16, noise: float = 0.005) -> Array:
    """Draws n by n 16-QAM links, and runs ten iterations of expectation propagation on each."""
    levels = np.array([-3, -1, 1, 3]) / np.sqrt(10)
    re, im = rng.standard_normal((2, batch, n, n)) / np.sqrt(2 * n)
    h = np.block([[re, -im], [im, re]])
    shape = (batch, 2 * n, 1)
    y = h @ rng.choice(levels, shape) + np.sqrt(noise) * rng.standard_normal(shape)
    gram, matched = h.transpose(0, 2, 1) @ h / noise, (h.transpose(0, 2, 1) @ y)[..., 0] / noise
    precision, shift = np.full((batch, 2 * n), 2.0), np.zeros((batch, 2 * n))
    for _ in range(10):
        covariance = np.linalg.inv(gram + precision[:, :, None] * np.eye(2 * n))
        diagonal = np.einsum("bii->bi", covariance)
        eta = 1 / np.maximum(1 / diagonal - precision, 1e-9)
        mu = eta * ((covariance @ (matched + shift)[..., None])[..., 0] / diagonal - shift)
        logit = -((mu[..., None] - levels) ** 2) / (2 * eta[..., None])
        p = np.exp(logit - logit.max(-1, keepdims=True))
        p /= p.sum(-1, keepdims=True)
        mean = p @ levels
        tau = np.maximum(p @ levels**2 - mean**2, 1e-6)
        weight = 0.1 * (tau < eta)
        precision += weight * (1 / tau - 1 / eta - precision)
        shift += weight * (mean / tau - mu / eta - shift)
    return mean
