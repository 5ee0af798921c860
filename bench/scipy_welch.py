"""Times scipy.signal.welch for bench/scipy.ts.

Arguments: dtype, tiles, points in a tile, width, repeats.
Standard input: the tiles one after another, each with a row for each frame.
Standard output, as float64: the best seconds for a tile in one call, the best in any number of
calls, and then the power of each tile, with a row for each bin.
"""

import sys
import time

import numpy as np
from scipy import signal

# SciPy can be faster on a few points at a time, when its temporary arrays fit the cache.
SMALL_BLOCKS = (16, 64)


def welch(records, window, block):
    # With a sample rate equal to the width, bins are 1 Hz wide and density equals power.
    return [
        signal.welch(records[first : first + block], fs=len(window), window=window)[1]
        for first in range(0, len(records), block)
    ]


def seconds(records, window, block):
    start = time.perf_counter()
    welch(records, window, block)
    return time.perf_counter() - start


def main():
    dtype = sys.argv[1]
    count, points, width, repeats = map(int, sys.argv[2:])
    frames = np.frombuffer(sys.stdin.buffer.read(), dtype).reshape(count, -1, points)
    # Each point's record is made contiguous, which suits SciPy best, before the clock starts.
    tiles = np.ascontiguousarray(frames.transpose(0, 2, 1))
    window = signal.get_window("hann", width).astype(dtype)

    best = [
        min(seconds(tile, window, block) for _ in range(repeats) for tile in tiles)
        for block in (points, *SMALL_BLOCKS)
    ]
    powers = [welch(tile, window, points)[0].T for tile in tiles]
    sys.stdout.buffer.write(np.append([best[0], min(best)], powers).astype("float64").tobytes())


if __name__ == "__main__":
    main()
