"""Lockard's FW-H integral over the benchmark's solid wall, vectorised over panels and bins.

Usage: numpy_fwh.py CASE_FOLDER OBSERVERS TIME_STEP MACH_X SOUND_SPEED OUT
OUT gets a float64 pressure history for each observer.
"""

import glob
import sys

import numpy as np

HEADER_BYTES = 244
NODES_AT = 644
# Whole arrays take longer, since every temporary one then leaves the cache.
PANELS_AT_ONCE = 250

folder, observers, out = sys.argv[1], np.loadtxt(sys.argv[2]), sys.argv[6]
step, mach, speed = float(sys.argv[3]), np.array([float(sys.argv[4]), 0, 0]), float(sys.argv[5])

with open(f"{folder}/data/00000000/geometry", "rb") as file:
    file.seek(NODES_AT)
    nodes = np.fromfile(file, "<f4", 3 * np.fromfile(file, "<i4", 1)[0]).reshape(3, -1).T
    file.seek(84, 1)
    a, b, c, d = nodes.astype(float)[np.fromfile(file, "<i4").reshape(-1, 4).T - 1]
halves = np.cross(b - a, c - a) / 2, np.cross(c - a, d - a) / 2
sizes = [np.linalg.norm(half, axis=1, keepdims=True) for half in halves]
centres = (sizes[0] * (a + b + c) + sizes[1] * (a + c + d)) / (3 * sum(sizes))
areas = sum(halves)

files = sorted(glob.glob(f"{folder}/data/*/p"))
p = np.stack([np.fromfile(name, "<f4", offset=HEADER_BYTES) for name in files])
k = 2 * np.pi * np.fft.rfftfreq(len(p), step)[1:-1] / speed
beta2 = 1 - mach @ mach

sound = np.zeros((len(observers), len(k) + 2), complex)
for first in range(0, len(areas), PANELS_AT_ONCE):
    some = slice(first, first + PANELS_AT_ONCE)
    spectra = np.fft.rfft(p[:, some].astype(float), axis=0)[1:-1]
    for heard, position in zip(sound, observers):
        separation = position - centres[some]
        along = separation @ mach
        spread = np.sqrt(along**2 + beta2 * (separation**2).sum(axis=1))
        slope = ((np.outer(along, mach) + beta2 * separation) * areas[some]).sum(axis=1)
        far = (slope / spread - areas[some] @ mach) / (4 * np.pi * spread * beta2)
        near = slope / (4 * np.pi * spread**3)
        delayed = spectra * np.exp(-1j * np.outer(k, (spread - along) / beta2))
        heard[1:-1] += 1j * k * (delayed @ far) + delayed @ near
np.fft.irfft(sound, axis=1).tofile(out)
