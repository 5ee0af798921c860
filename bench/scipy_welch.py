"""Times scipy.signal.welch for bench/scipy.ts.

Arguments: dtype, frames, points, width.
Standard input starts with the array, a row for each frame. Each line after that is a request, and
gets a line in reply:

time   The seconds for one plain call and for the fastest way of blocking it, as JSON.
power  The power, a row for each bin, as float64 in base64.
"""

import base64
import json
import sys
import time

import numpy as np
from scipy import signal

# SciPy is faster on a few points at a time, when its temporary arrays fit the cache.
BLOCKS = (16, 64)


def timed(function, *arguments, **options):
    start = time.perf_counter()
    function(*arguments, **options)
    return time.perf_counter() - start


def welch_in_blocks(records, window, block):
    return [
        signal.welch(records[first : first + block], window=window)
        for first in range(0, len(records), block)
    ]


def main():
    dtype = np.dtype(sys.argv[1])
    frames, points, width = map(int, sys.argv[2:])
    data = sys.stdin.buffer.read(frames * points * dtype.itemsize)
    x = np.frombuffer(data, dtype).reshape(frames, points).copy()
    records = np.ascontiguousarray(x.T)
    window = signal.get_window("hann", width).astype(dtype)

    for request in sys.stdin.buffer:
        if request.strip() == b"time":
            plain = timed(signal.welch, x, nperseg=width, axis=0)
            tuned = min(timed(welch_in_blocks, records, window, block) for block in BLOCKS)
            print(json.dumps({"plain": plain, "tuned": tuned}), flush=True)
        else:
            _, density = signal.welch(x, nperseg=width, axis=0)
            # At the default sample rate of 1, a bin is 1 / width wide.
            power = density.astype("float64") / width
            print(base64.b64encode(power.tobytes()).decode(), flush=True)


if __name__ == "__main__":
    main()
