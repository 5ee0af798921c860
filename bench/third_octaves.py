"""Third-octave levels of every face of the benchmark's wall, as an engineer would script it.

Usage: third_octaves.py CASE_FOLDER TIME_STEP OUT.npy
"""

import glob
import sys

import numpy as np
from scipy.signal import welch

HEADER_BYTES = 244
WIDTH = 1024

folder, step, out = sys.argv[1], float(sys.argv[2]), sys.argv[3]
files = sorted(glob.glob(f"{folder}/data/*/p"))
p = np.stack([np.fromfile(name, "<f4", offset=HEADER_BYTES) for name in files])
hertz, density = welch(p, 1 / step, nperseg=WIDTH, axis=0)

levels = []
for band in range(-27, 15):
    low, high = (1000 * 2 ** ((band + side) / 3) for side in (-0.5, 0.5))
    inside = (hertz >= low) & (hertz < high)
    if inside.any():
        levels.append(10 * np.log10(density[inside].sum(axis=0) * hertz[1] / 20e-6**2))
np.save(out, np.array(levels, dtype=np.float64))
