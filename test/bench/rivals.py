"""What the benchmarks run beside us. Usage: rivals.py NAME, with the arguments as JSON on stdin."""

import itertools
import json
import sys
import time
from statistics import median


def pattern(positions, weights, angles):
    import numpy as np

    x, degrees = np.array(positions), np.array(angles)
    w = np.array([weight["re"] + 1j * weight["im"] for weight in weights])

    def by_exp():
        return np.abs(np.exp(np.outer(np.cos(np.radians(degrees)), -2j * np.pi * x)) @ w) ** 2

    def by_sin_cos():
        phases = np.outer(np.cos(np.radians(degrees)), 2 * np.pi * x)
        cos, sin = np.cos(phases), np.sin(phases)
        return (cos @ w.real + sin @ w.imag) ** 2 + (cos @ w.imag - sin @ w.real) ** 2

    def timed(work):
        started = time.perf_counter()
        work()
        return time.perf_counter() - started

    best = min(median(timed(work) for _ in range(21)) for work in (by_exp, by_sin_cos))
    return {"seconds": best, "gains": by_exp().tolist()}


def slsqp(cases, seconds_each):
    """Local searches a second for each case. Like ours, half are symmetric, and they start near the best length."""
    import numpy as np
    from scipy.optimize import minimize

    random = np.random.default_rng(1)

    def search(case, symmetric):
        count, spacing = case["antennas"] - 1, case["minSpacing"]
        omega = 2 * np.pi * (np.cos(np.radians(case["desired"])) - np.cos(np.radians(case["nulls"])))[:, None]
        unknown = np.minimum(np.arange(count), np.arange(count)[::-1]) if symmetric else np.arange(count)
        gaps = np.eye(unknown.max() + 1)[unknown]
        lever = np.vstack([np.zeros(gaps.shape[1]), gaps.cumsum(axis=0)])
        length = lever[-1].copy()
        lever -= length / 2

        def parts(values):
            return values.real if symmetric else np.concatenate([values.real, values.imag])

        equations = {
            "type": "eq",
            "fun": lambda g: parts(np.exp(1j * omega * (lever @ g)).sum(axis=1)),
            "jac": lambda g: parts((1j * omega * np.exp(1j * omega * (lever @ g))) @ lever),
        }
        share = random.exponential(size=length.size)
        room = max(0.1, random.uniform(0.72, 1.2) * case["aperture"] - count * spacing)
        start = spacing + share * room / (length @ share)
        minimize(
            length.dot,
            start,
            jac=lambda g: length,
            method="SLSQP",
            constraints=equations,
            bounds=[(spacing, None)] * length.size,
        )

    def rate(case):
        can_be_general = 2 * len(case["nulls"]) < case["antennas"]
        started, done = time.perf_counter(), 0
        while time.perf_counter() - started < seconds_each:
            search(case, symmetric=done % 2 == 0 or not can_be_general)
            done += 1
        return done / (time.perf_counter() - started)

    return [rate(case) for case in cases]


def scip(cases, seconds_each, gap):
    """The shortest array by SCIP's spatial branch and bound, from the sine and cosine equations as they stand."""
    from math import cos, pi, radians

    try:
        import pyscipopt
    except ImportError:
        sys.exit(f"This benchmark needs SCIP: {sys.executable} -m pip install pyscipopt")

    def solve(case):
        count, spacing = case["antennas"], case["minSpacing"]
        deltas = [abs(cos(radians(case["desired"])) - cos(radians(angle))) for angle in case["nulls"]]
        model = pyscipopt.Model()
        model.hideOutput()
        model.setParams({"limits/time": seconds_each, "limits/gap": gap})
        x = [model.addVar(lb=n * spacing, ub=case["longest"] - (count - 1 - n) * spacing) for n in range(1, count)]
        for left, right in itertools.pairwise(x):
            model.addCons(right - left >= spacing)
        for delta in deltas:
            model.addCons(pyscipopt.quicksum(pyscipopt.cos(2 * pi * delta * at) for at in x) == -1)
            model.addCons(pyscipopt.quicksum(pyscipopt.sin(2 * pi * delta * at) for at in x) == 0)
        model.setObjective(x[-1])
        started = time.perf_counter()
        model.optimize()
        return {"status": model.getStatus(), "bound": model.getDualbound(), "seconds": time.perf_counter() - started}

    return [solve(case) for case in cases]


def nbclient(files):
    import nbformat
    from nbclient import execute

    for file in files:
        execute(nbformat.read(file, 4), cwd="notebooks")


print(json.dumps(globals()[sys.argv[1]](**json.load(sys.stdin))))
