"""Verifies a proof from proveShortest with exact fractions and mpmath's intervals. Usage: verify_proof.py FILE.

The file holds the scenario's fields, lowerBound and proof. It prints the number of curves, or exits with 1.
"""

import json
import math
import sys
from fractions import Fraction

from mpmath import iv

with open(sys.argv[1], encoding="utf-8") as file:
    claim = json.load(file, parse_float=Fraction)
count, spacing = claim["antennas"], Fraction(claim["minSpacing"])


def interval(number):
    return iv.mpf(number.numerator) / number.denominator


def cosine(degrees):
    return iv.cos(interval(degrees) * iv.pi / 180)


omegas = [2 * iv.pi * abs(cosine(claim["desired"]) - cosine(angle)) for angle in claim["nulls"]]


def least_on_grid(f, ranges, step):
    """A lower bound on the sum over ascending offsets that are multiples of the step, or ends of ranges."""
    inner = {i * step for low, high in ranges for i in range(math.ceil(low / step), math.ceil(high / step))}
    grid = sorted(inner.union(*ranges))
    least = [iv.mpf(0)] * len(grid)
    for n, (low, high) in enumerate(ranges):
        record = iv.inf
        for g, y in enumerate(grid):
            if low <= y <= high:
                record = min(record, (least[g] + f(interval(y + n * spacing))).a)
            least[g] = record
    return least[-1]


def is_positive(curve, ranges):
    terms = [(interval(c["re"]), interval(c["im"]), omega) for c, omega in zip(curve, omegas, strict=True)]
    waves = [(iv.sqrt(re**2 + im**2), iv.atan2(im, re), omega) for re, im, omega in terms]
    bend = sum(size * omega**2 for size, _, omega in waves)
    widest = max(high - low for low, high in ranges)
    for steps in (8, 16, 32, 64, 128, 256, 512):
        step = widest / steps
        least = least_on_grid(lambda x: sum(a * iv.cos(w * x - phase) for a, phase, w in waves), ranges, step)
        if (least - (count - 1) * interval(step) ** 2 / 8 * bend).a > 0:
            return True
        if least.a <= 0:
            break
    return False


def verify(region, ranges):
    if "curve" in region:
        if not is_positive(region["curve"], ranges):
            sys.exit("A curve fails.")
        return 1
    antenna = region["antenna"]
    y = region["at"] - antenna * spacing
    below = [(low, min(high, y) if n <= antenna else high) for n, (low, high) in enumerate(ranges)]
    above = [(max(low, y) if n >= antenna else low, high) for n, (low, high) in enumerate(ranges)]
    return verify(region["below"], below) + verify(region["above"], above)


room = claim["lowerBound"] - (count - 1) * spacing
print(verify(claim["proof"], [(Fraction(0), room if n else Fraction(0)) for n in range(count)]))
