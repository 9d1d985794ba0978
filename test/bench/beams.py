"""One beam for several directions, by SciPy's SLSQP from random starts, with exact Jacobians. JSON in and out."""

import json
import sys
import time

import numpy as np
from scipy.optimize import minimize

random = np.random.default_rng(1)


def cosines(intervals, per_unit):
    ends = np.cos(np.radians(np.reshape(intervals, (-1, 2))))
    return np.concatenate([[], *(np.linspace(a, b, 1 + int(np.ceil(per_unit * abs(a - b)))) for a, b in ends)])


def search(scenario, seconds):
    """Each local search's gain, measured on a fine grid, and the time at which it ended."""
    count, length, error = scenario["antennas"], scenario["maxAperture"], scenario.get("angleError", 0)
    served = [(one["from"], one["to"]) if isinstance(one, dict) else (one, one) for one in scenario["desired"]]
    nulled = [(angle - error, angle + error) for angle in scenario["nulls"]]
    ratio = 10 ** (-scenario.get("nullDepthDb", 0) / 10)
    floors, caps = cosines(served, 8 * length), cosines(nulled, 40 * length)
    both = np.concatenate([floors, caps])
    # Each constraint is scale·G(u) − sign·t ≥ 0, for the least gain t.
    signs = np.concatenate([np.ones(floors.size), -np.ones(caps.size)])
    scales = np.where(signs > 0, 1, -1 / ratio)
    gaps = np.hstack([np.diff(np.eye(count), axis=0), np.zeros((count - 1, 2 * count + 1))])

    def parts(z, u):
        steering = np.exp(-2j * np.pi * np.outer(u, z[:count]))
        w = z[count : 2 * count] + 1j * z[2 * count : -1]
        return steering, w, steering @ w

    def values(z):
        _, w, field = parts(z, both)
        return np.concatenate([scales * abs(field) ** 2 - signs * z[-1], gaps @ z - 0.5, [1 - np.vdot(w, w).real]])

    def jacobian(z):
        steering, w, field = parts(z, both)
        terms = 2 * (scales * field.conj())[:, None] * steering
        pattern = np.hstack([2 * np.pi * both[:, None] * (terms * w).imag, terms.real, -terms.imag, -signs[:, None]])
        return np.vstack([pattern, gaps, np.concatenate([np.zeros(count), -2 * z[count:-1], [0]])])

    def measured(z):
        _, w, field = parts(z, cosines(served, 200 * length))
        least, leak = min(abs(field) ** 2), max(abs(parts(z, cosines(nulled, 200 * length))[2]) ** 2, default=0)
        return least / np.vdot(w, w).real if leak <= 1.01 * ratio * least and min(gaps @ z) > 0.5 - 1e-6 else 0

    slope = -np.eye(3 * count + 1)[-1]
    bounds = [(0, length)] * count + [(-1, 1)] * (2 * count) + [(0, count)]
    constraints = {"type": "ineq", "fun": values, "jac": jacobian}
    started, found = time.perf_counter(), []
    while time.perf_counter() - started < seconds:
        x = np.sort(random.uniform(0, length - (count - 1) / 2, count)) + np.arange(count) / 2
        w = np.exp(2j * np.pi * (np.outer(x, floors) + random.random(floors.size))).sum(axis=1)
        w /= np.linalg.norm(w)
        start = np.concatenate([x, w.real, w.imag, [0]])
        z = minimize(slope.dot, start, jac=lambda z: slope, method="SLSQP", bounds=bounds, constraints=constraints).x
        found.append({"gain": measured(z), "seconds": time.perf_counter() - started})
    return found


json.dump([search(**case) for case in json.load(sys.stdin)], sys.stdout)
