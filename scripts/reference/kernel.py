"""Writes test/fixtures/reference/kernel.json: what SciPy and NumPy give for the kernel's tests."""

import json
from pathlib import Path

import numpy as np
import scipy
from scipy import signal

POINTS = 3
FRAMES = 400
# Width, overlap, window: powers of two, smooth even, twice a prime, smooth odd, prime, whole record.
WELCH = [
    (64, 32, "hann"),
    (60, 0, "hamming"),
    (46, 40, "flattop"),
    (75, 37, "hann"),
    (97, 48, "hann"),
    (7, 3, "boxcar"),
    (400, 200, "boxcar"),
]
LENGTHS = [1, 2, 3, 30, 45, 53, 64, 74]


def flat(values):
    return [float(f"{value:.15g}") for value in np.ravel(values)]


def welch_case(signals, width, overlap, name):
    window = signal.get_window(name, width)
    # With a sample rate equal to the width, bins are 1 Hz wide and density equals power.
    _, power = signal.welch(signals, fs=width, window=window, noverlap=overlap, axis=0)
    return {"width": width, "overlap": overlap, "window": flat(window), "power": flat(power)}


def transform_case(signals, frames):
    spectrum = np.fft.rfft(signals[:frames], axis=0)
    # Any numbers serve as a spectrum, and these also have imaginary parts at 0 Hz and at Nyquist.
    bins = len(spectrum)
    arbitrary = signals[:bins] + 1j * signals[bins : 2 * bins]
    return {
        "frames": frames,
        "real": flat(spectrum.real),
        "imaginary": flat(spectrum.imag),
        "inverse": flat(np.fft.irfft(arbitrary, frames, axis=0)),
    }


def main():
    # Whole numbers, which both precisions hold exactly.
    signals = np.random.default_rng(1).integers(-70, 130, (FRAMES, POINTS)).astype(float)
    names = {"hann": "hann", "hamming": "hamming", "bartlett": "bartlett", "flat-top": "flattop"}
    reference = {
        "source": f"SciPy {scipy.__version__}, NumPy {np.__version__}",
        "points": POINTS,
        "signals": signals.astype(int).ravel().tolist(),
        "welch": [welch_case(signals, *case) for case in WELCH],
        "transforms": [transform_case(signals, frames) for frames in LENGTHS],
        "windows": [
            {"name": ours, "weights": flat(signal.get_window(theirs, width))}
            for ours, theirs in names.items()
            for width in (1, 8, 11)
        ],
    }
    path = Path(__file__).parents[2] / "test/fixtures/reference/kernel.json"
    path.write_text(json.dumps(reference, separators=(",", ":")) + "\n")


if __name__ == "__main__":
    main()
