"""Third-octave levels of every face of the benchmark's wall, as an engineer would script it.

Usage: third_octaves.py CASE_FOLDER TIME_STEP OUT
OUT gets float64 levels in dB, with a row of faces for each band that holds a bin.
"""

import glob
import sys

import numpy as np
from scipy.signal import welch

HEADER_BYTES = 244
WIDTH = 1024
# One call on the whole array takes longer, and 6 GB.
FACES_AT_ONCE = 2000

folder, step, out = sys.argv[1], float(sys.argv[2]), sys.argv[3]
files = sorted(glob.glob(f"{folder}/data/*/p"))
p = np.stack([np.fromfile(name, "<f4", offset=HEADER_BYTES) for name in files])

hertz = np.fft.rfftfreq(WIDTH, step)
centres = 1000 * 2 ** (np.arange(-30, 15) / 3)
inside = (hertz >= centres[:, None] * 2 ** (-1 / 6)) & (hertz < centres[:, None] * 2 ** (1 / 6))
bands = [np.flatnonzero(row) for row in inside if row.any()]

levels = np.empty((len(bands), p.shape[1]))
for first in range(0, p.shape[1], FACES_AT_ONCE):
    faces = slice(first, first + FACES_AT_ONCE)
    _, density = welch(p[:, faces], 1 / step, nperseg=WIDTH, axis=0)
    for band, bins in enumerate(bands):
        levels[band, faces] = 10 * np.log10(density[bins].sum(axis=0) * hertz[1] / 20e-6**2)
levels.tofile(out)
