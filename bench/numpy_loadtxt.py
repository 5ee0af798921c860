"""Times numpy.loadtxt on one file. Prints the best time, and the sum of squares of the signals."""

import json
import sys
import time

import numpy as np

path, options, decimal_comma, rounds = sys.argv[1], *map(json.loads, sys.argv[2:])


def load():
    if not decimal_comma:
        return np.loadtxt(path, **options)
    with open(path) as lines:
        return np.loadtxt((line.replace(",", ".") for line in lines), **options)


seconds = []
for _ in range(rounds):
    start = time.perf_counter()
    table = load()
    seconds.append(time.perf_counter() - start)
print(json.dumps({"seconds": min(seconds), "squares": float(np.sum(table[:, 1:] ** 2))}))
