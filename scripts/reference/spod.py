"""Spectral POD by NumPy's singular value decomposition.

Reads JSON on stdin: "signals" (a list of histories), "weights", "width" and "overlap". Prints, for
each bin from 1, the "eigenvalues" and the "real" and "imaginary" parts of the modes, by rank.
"""

import json
import sys

import numpy as np

given = json.load(sys.stdin)
signals, weights, width = np.array(given["signals"]), np.array(given["weights"]), given["width"]
window = np.hanning(width + 1)[:-1]
starts = range(0, signals.shape[1] - width + 1, width - given["overlap"])
segments = np.stack([signals[:, start : start + width] for start in starts], axis=1)
spectra = np.fft.rfft((segments - segments.mean(axis=2, keepdims=True)) * window)
roots = np.sqrt(weights)[:, None]

bins = []
for k in range(1, width // 2 + 1):
    sides = 1 if 2 * k == width else 2
    q = spectra[:, :, k] * np.sqrt(sides / (len(starts) * width * np.sum(window**2)))
    u, s, _ = np.linalg.svd(roots * q, full_matrices=False)
    modes = u / roots
    loudest = np.argmax(np.sum(abs(q) ** 2, axis=1))
    modes = (modes * np.exp(-1j * np.angle(modes[loudest]))).T
    bins.append({"eigenvalues": (s**2).tolist(), "real": modes.real.tolist(), "imaginary": modes.imag.tolist()})
json.dump(bins, sys.stdout)
