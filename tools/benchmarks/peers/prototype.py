"""A short detector that comes close to maximum likelihood: the yardstick of auto().

It minimises the energy E(x) = x'Gx/2 - z'x + the sum of cost(x), where G = psi'psi / noise,
z = psi'v / noise and cost = -log prior. A complex problem comes as the real one of twice the size.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar, cast

import numpy as np
from numba import njit
from scipy.stats import chi2

from tools.benchmarks.peers.solvers import Array

Function = TypeVar("Function", bound=Callable[..., object])
Guide = tuple[Array, Array, Array, Array, Array]


@dataclass(frozen=True)
class Model:
    """What the detector is told, of each real part."""

    levels: Array
    chances: Array
    noise: float
    k: int  # the number of non-zeros, or 0 if that is not told


def compiled(function: Function) -> Function:
    return cast(Function, njit(cache=True)(function))


def tilted(mu: Array, eta: Array, model: Model) -> Array:
    """Each entry's posterior over the levels, given mu = x + N(0, eta)."""
    logit = np.log(model.chances) - (mu[:, None] - model.levels) ** 2 / (2 * eta[:, None])
    p = np.exp(logit - logit.max(1, keepdims=True))
    return p / p.sum(1, keepdims=True)


def propagate(gram: Array, z: Array, model: Model, steps: int) -> tuple[Array, Array]:
    """Expectation propagation (Cespedes and others, 2014), damped and with a floor on variances.

    Returns the mean and variance of each entry's Gaussian stand-in for the prior.
    """
    mean = model.chances @ model.levels
    variance = model.chances @ model.levels**2 - mean**2
    precision, shift = np.full(len(z), 1 / variance), np.full(len(z), mean / variance)
    for _ in range(steps):
        covariance = np.linalg.inv(gram + np.diag(precision))
        own = covariance.diagonal()
        eta = 1 / np.maximum(1 / own - precision, 1e-9)
        mu = eta * (covariance @ (z + shift) / own - shift)
        p = tilted(mu, eta, model)
        xi = p @ model.levels
        tau = np.maximum(p @ model.levels**2 - xi**2, 0.3 * variance)
        move = 0.2 * (tau < eta)
        precision += move * (1 / tau - 1 / eta - precision)
        shift += move * (xi / tau - mu / eta - shift)
    return shift / precision, 1 / precision


@compiled
def factor(covariance: Array) -> tuple[Array, Array]:
    """Cholesky factor, taking at each step the entry that is surest given those before it."""
    n = len(covariance)
    left, order, lower = np.diag(covariance).copy(), np.zeros(n, np.int64), np.zeros((n, n))
    for k in range(n):
        w = order[k] = left.argmin()
        column = (covariance[w] - lower @ lower[w]) / np.sqrt(left[w])
        lower[:, k] = column
        left -= column**2
        left[w] = np.inf
    return order, lower


@compiled
def beam(guide: Guide, levels: Array, costs: Array, k: int, width: int) -> Array:
    """K-best search: fixes the entries in order and keeps the `width` likeliest beginnings."""
    order, lower, centre, m, d = guide
    n = len(order)
    x, u, cost, count = np.zeros((1, n)), np.zeros((1, n)), np.zeros(1), np.zeros(1, np.int64)
    for depth, w in enumerate(order):
        steps = (levels[None, :] - (centre[w] + u @ lower[w])[:, None]) / lower[w, depth]
        total = cost[:, None] + steps**2 / 2 + (costs - (levels - m[w]) ** 2 / (2 * d[w]))[None, :]
        counts = count[:, None] + (levels != 0)[None, :]
        if k:
            total = np.where((counts > k) | (counts + n - 1 - depth < k), np.inf, total)
        kept = np.argsort(total.ravel())[:width]
        kept = kept[total.ravel()[kept] < total.min() + 30]
        x, u = x[kept // len(levels)], u[kept // len(levels)]
        cost, count = total.ravel()[kept], counts.ravel()[kept]
        x[:, w], u[:, depth] = levels[kept % len(levels)], steps.ravel()[kept]
    return x


@compiled
def descend(x: Array, gram: Array, z: Array, levels: Array, costs: Array, k: int) -> Array:
    """Takes the best change of one entry or two, until none lowers the energy. It keeps to k."""
    x = x.copy()
    entry = np.repeat(np.arange(len(x)), len(levels))
    level = np.arange(len(x) * len(levels)) % len(levels)
    while True:
        now = np.array([np.abs(levels - a).argmin() for a in x])[entry]
        step, gained = levels[level] - x[entry], (levels[level] != 0) * 1 - (x[entry] != 0)
        alone = step * (gram @ x - z)[entry] + step**2 * np.diag(gram)[entry] / 2
        alone = alone + costs[level] - costs[now]
        best, first, second = -1e-9, -1, -1
        moves = np.flatnonzero(level != now)
        for i in moves:
            if alone[i] < best and not (k and gained[i]):
                best, first, second = alone[i], int(i), int(i)
            for j in moves[np.searchsorted(moves, (entry[i] + 1) * len(levels)) :]:
                both = alone[i] + alone[j] + step[i] * step[j] * gram[entry[i], entry[j]]
                if both < best and not (k and gained[i] + gained[j]):
                    best, first, second = both, int(i), int(j)
        if first < 0:
            return x
        x[entry[first]], x[entry[second]] = levels[level[first]], levels[level[second]]


def energy(xs: Array, gram: Array, z: Array, model: Model) -> Array:
    chances = model.chances[np.abs(xs[..., None] - model.levels).argmin(-1)]
    return ((xs @ gram / 2 - z) * xs - np.log(chances)).sum(-1)


def search(psi: Array, v: Array, model: Model) -> Array:
    """The distinct candidates that it met, best first."""
    gram, z, costs = psi.T @ psi / model.noise, psi.T @ v / model.noise, -np.log(model.chances)
    guides, met = [], []
    for steps in (0, 4):  # run to the end, propagation is too sure of itself to guide a search
        m, d = propagate(gram, z, model, steps)
        covariance = np.linalg.inv(gram + np.diag(1 / d))
        guides.append((*factor(covariance), covariance @ (z + m / d), m, d))
    for width in (32, 256, 2048):
        lists = [beam(guide, model.levels, costs, model.k, width) for guide in guides]
        a, b = (descend(found[0], gram, z, model.levels, costs, model.k) for found in lists)
        met += [*lists, [a, b]]
        left = np.sum((v - psi @ a) ** 2)
        if np.array_equal(a, b) and left < model.noise * chi2.ppf(0.99, len(v)):
            break
    candidates = np.array(list({x.tobytes(): x for x in np.concatenate(met)}.values()))
    return candidates[energy(candidates, gram, z, model).argsort()]


def genie(psi: Array, v: Array, b: Array, found: Array, model: Model) -> Array:
    """May also descend from the true signal, so it bounds maximum likelihood's errors roughly."""
    gram, z = psi.T @ psi / model.noise, psi.T @ v / model.noise
    near = descend(b, gram, z, model.levels, -np.log(model.chances), model.k)
    return min(near, found, key=lambda x: energy(x, gram, z, model))
