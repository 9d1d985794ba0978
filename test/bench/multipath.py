"""multipathArray's method in NumPy, with SciPy's SLSQP for the polish. Reads scenarios and the number of starts as JSON."""

import json
import sys
import time

import numpy as np
from scipy.optimize import minimize

STEP, GAP = 0.05, 10


def design(scenario, starts):
    antennas, rail = scenario["antennas"], scenario["maxAperture"]
    sources = [*scenario["interferers"], scenario["signal"]]
    rates = 2j * np.pi * np.cos(np.radians([[path["angle"] for path in paths] for paths in sources]))
    amplitudes = np.array([[complex(p["amplitude"]["re"], p["amplitude"]["im"]) for p in paths] for paths in sources])

    def fields(x, b=amplitudes):
        """A row for each position, with the signal's field last."""
        return (b * np.exp(x[:, None, None] * rates)).sum(axis=2)

    def fit(gram):
        """The interferers' inverse Gram matrix, and (-c, 1)."""
        inverse = np.linalg.inv(gram[:-1, :-1])
        return inverse, np.append(-inverse @ gram[:-1, -1], 1)

    def gram_of(rows):
        return rows.conj().T @ rows

    def loss(x):
        rows = fields(x)
        solution = fit(gram_of(rows))[1]
        residuals = rows @ solution
        slopes = fields(x, amplitudes * rates) @ solution
        return -np.vdot(residuals, residuals).real, -2 * (residuals.conj() * slopes).real

    grid = fields(np.arange(round(rail / STEP) + 1) * STEP)
    spare = len(grid) - (antennas - 1) * GAP

    def best_sum(scores):
        sums, best = [], np.zeros(spare)
        for n in range(antennas):
            sums.append(best + scores[n * GAP : n * GAP + spare])
            best = np.maximum.accumulate(sums[-1])
        places, g = np.empty(antennas, int), spare - 1
        for n in reversed(range(antennas)):
            g = sums[n][: g + 1].argmax()
            places[n] = g + n * GAP
        return places

    def climb(places):
        blocked = np.zeros(len(grid), int)
        near = lambda place: slice(max(0, place - GAP + 1), place + GAP)
        for place in places:
            blocked[near(place)] += 1
        gram, still = gram_of(grid[places]), 0
        for turn in range(20 * antennas):
            n = turn % antennas
            blocked[near(places[n])] -= 1
            gram -= gram_of(grid[places[n], None])
            inverse, solution = fit(gram)
            free = np.flatnonzero(blocked == 0)
            rows = grid[free]
            leverages = ((rows[:, :-1] @ inverse) * rows[:, :-1].conj()).sum(axis=1).real
            place = free[(np.abs(rows @ solution) ** 2 / (1 + leverages)).argmax()]
            still = still + 1 if place == places[n] else 0
            places[n] = place
            blocked[near(place)] += 1
            gram += gram_of(grid[place, None])
            if still == antennas:
                break
        return np.sort(places), (gram[-1] @ fit(gram)[1]).real

    gaps = np.diff(np.eye(antennas), axis=0)
    spacing = {"type": "ineq", "fun": lambda x: gaps @ x - STEP * GAP, "jac": lambda x: gaps}
    random, history = np.random.default_rng(1), gram_of(grid) * antennas / len(grid)
    seen, most, best = set(), 0, 0
    for start in range(starts):
        places = best_sum(np.abs(grid @ fit(history)[1]) ** 2 * (random.random(len(grid)) if start % 2 else 1))
        history = 0.9 * history + gram_of(grid[places])
        places, gain = climb(places)
        if gain >= 0.98 * most and tuple(places) not in seen:
            bounds = [(0, rail)] * antennas
            found = minimize(loss, places * STEP, jac=True, method="SLSQP", bounds=bounds, constraints=spacing)
            best = max(best, gain, -found.fun if found.success else 0)
        seen.add(tuple(places))
        most = max(most, gain)
    return best


def timed(scenario, starts):
    started = time.perf_counter()
    return {"gain": design(scenario, starts), "seconds": time.perf_counter() - started}


json.dump([timed(**case) for case in json.load(sys.stdin)], sys.stdout)
