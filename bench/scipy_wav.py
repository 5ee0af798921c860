"""Usage: scipy_wav.py WAV WIDTH OUT. Writes each channel's Welch density in turn, as float64."""

import sys

import numpy as np
from scipy.io import wavfile
from scipy.signal import welch

path, width, out = sys.argv[1:]
rate, samples = wavfile.read(path)
# SciPy at its best: a contiguous channel at a time, in the float32 that it chooses for 16 bits.
densities = [welch(np.ascontiguousarray(x), rate, nperseg=int(width))[1] for x in samples.T]
(np.array(densities, dtype=np.float64) / 2**30).tofile(out)
