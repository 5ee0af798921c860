"""Writes test/fixtures/wavenumber.json: a wavenumber spectrum by SciPy's stft and NumPy's fft2."""

import json
from pathlib import Path

import numpy as np
from scipy import signal

NX, NY, FRAMES, WIDTH, BINS = 9, 8, 40, 16, [1, 5, 8]

# The test makes the same field.
point, frame = np.arange(NX * NY)[:, None], np.arange(FRAMES)
field = np.sin(0.37 * point**2 + 0.11 * frame**2 + 0.23 * point * frame).reshape(NY, NX, FRAMES)

welch = dict(window="hann", nperseg=WIDTH, detrend="constant")
coefficients = signal.stft(field, boundary=None, padded=False, **welch)[2]
mean = signal.welch(field, **welch)[1].mean(axis=(0, 1)) / WIDTH


def blackman(count):
    return np.blackman(2 * count + 1)[1::2]


tapered = coefficients.conj() * np.outer(blackman(NY), blackman(NX))[..., None, None]
spectrum = np.fft.fftshift(np.fft.fft2(tapered, axes=(0, 1)), axes=(0, 1))
power = (abs(spectrum) ** 2).mean(axis=-1)
power *= mean / power.sum(axis=(0, 1))

rows = {bin: [float(f"{value:.10g}") for value in power[..., bin].ravel()] for bin in BINS}
(Path(__file__).parents[2] / "test/fixtures/wavenumber.json").write_text(json.dumps(rows) + "\n")
