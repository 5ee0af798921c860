"""Writes test/fixtures/reference/analysis.json: what SciPy and NumPy give for the calculations."""

import json
from pathlib import Path

import numpy as np
import scipy
from scipy import signal

# A prime, for which the three width rules all differ.
FRAMES = 331
STEP = 2e-4
MEAN = 101325
WIDTHS = {"max": 331, "max-optimal": 324, "smoothing": 81}
WINDOWS = ["hann", "hamming", "welch", "bartlett", "taper", "flat-top", "none"]
RATIOS = {
    "octave": 2,
    "third": 2 ** (1 / 3),
    "twelfth": 2 ** (1 / 12),
    "decade": 10,
    "tenth-decade": 10**0.1,
}


def make_pressure():
    """A loud tone, one 80 dB below it, and noise whose bins lie some 100 dB down."""
    time = STEP * np.arange(FRAMES)
    tones = 200 * np.cos(2 * np.pi * 312.5 * time + 0.4) + 0.02 * np.sin(2 * np.pi * 1733 * time)
    return np.round(MEAN + tones + np.random.default_rng(3).normal(0, 0.01, FRAMES), 6)


PRESSURE = make_pressure()


def rounded(values, digits=8):
    return [float(f"{value:.{digits}g}") for value in np.ravel(values)]


def window(name, width):
    x = np.arange(width) / width
    if name == "welch":
        return 4 * x * (1 - x)
    if name == "taper":
        return np.interp(x, [0, 0.05, 0.95, 1], [0, 1, 1, 0])
    return signal.get_window({"flat-top": "flattop", "none": "boxcar"}.get(name, name), width)


def segmentation(settings, default_width, default_window):
    width = settings.get("width", default_width)
    width = WIDTHS.get(width) or int(width)
    overlap = int(settings.get("overlap", width // 2))
    return {"window": window(settings.get("window", default_window), width), "noverlap": overlap}


def bands(settings, frequencies):
    """A mask over the bins for each band that holds any, with the band's edges."""
    f = np.round(frequencies, 7)
    division = settings.get("bands", "fft")
    lowest = float(settings.get("lowest", f[1]))
    highest = float(settings.get("highest", 0.5 / STEP))
    within = (lowest <= f) & (f <= highest)
    if division == "fft":
        return [(f == centre, None) for centre in f[within]]
    if division == "single":
        return [(within, (lowest, highest))]
    if division in RATIOS:
        edges = 1000 * float(RATIOS[division]) ** (np.arange(-120, 30) - 0.5)
        ranges = zip(edges, edges[1:])
        masks = [(within & (low <= f) & (f < high), (low, high)) for low, high in ranges]
    else:
        ranges = [tuple(map(float, text.split("-"))) for text in division.split(",")]
        masks = [((low <= f) & ((f < high) | (high >= highest)), (low, high)) for low, high in ranges]
    return [(mask, edges) for mask, edges in masks if mask.any()]


def weighting(curve, frequencies):
    """The power gain of the analogue network of IEC 61672-1, relative to that at 1 kHz."""
    poles = [20.598997] * 2 + [12194.217] * 2 + ([107.65265, 737.86223] if curve == "a" else [])
    zeros = [0] * (len(poles) - 2)
    _, response = signal.freqs_zpk(zeros, -np.array(poles), 1, np.append(frequencies, 1000))
    return abs(response[:-1] / response[-1]) ** 2


def psd(**settings):
    segments = segmentation(settings, "smoothing", "hann")
    f, density = signal.welch(PRESSURE, 1 / STEP, nperseg=len(segments["window"]), **segments)
    value, summation = settings.get("value", "density"), settings.get("sum", "total")
    power = density * f[1]
    if value in ("dba", "dbc"):
        power = power * weighting(value[2], f)

    found = bands(settings, f)
    if value in ("density", "db-per-hz"):
        values = np.array([density[mask].mean() for mask, _ in found])
    else:
        add = {"total": np.sum, "mean": np.mean, "rms": lambda bins: np.sqrt(bins.sum())}[summation]
        values = np.array([add(power[mask]) for mask, _ in found])
    if value == "fraction":
        values /= power.sum()
    elif value == "log10":
        values = np.log10(values)
    elif value.startswith("db"):
        values = 10 * np.log10(values / float(settings.get("dbReference", 20e-6)) ** 2)

    case = {"settings": settings, "values": rounded(values)}
    if "bands" in settings and "value" not in settings:
        case["edges"] = rounded([edges for _, edges in found])
        case["bins"] = [int(mask.sum()) for mask, _ in found]
    return case


def fourier(**settings):
    segments = segmentation(settings, "max", "none")
    # The STFT is scaled by the window's sum already.
    f, _, each = signal.stft(
        PRESSURE,
        1 / STEP,
        nperseg=len(segments["window"]),
        detrend="constant",
        boundary=None,
        padded=False,
        **segments,
    )
    coefficients = each.mean(axis=1)
    coefficients[0] = PRESSURE.mean()
    values = np.array([coefficients[mask].mean() for mask, _ in bands(settings, f)])
    return {"settings": settings, "re": rounded(values.real, 13), "im": rounded(values.imag, 13)}


def band_pass(**settings):
    spectrum = np.fft.rfft(PRESSURE)
    masks = bands(settings, np.fft.rfftfreq(FRAMES, STEP))
    signals = [np.fft.irfft(spectrum * mask, FRAMES) for mask, _ in masks]
    # Every tenth frame, and every tenth of the times that lie a third of a frame later.
    return {
        "settings": settings,
        "frames": rounded([each[::10] for each in signals], 13),
        "between": rounded([signal.resample(each, 3 * FRAMES)[1::30] for each in signals], 13),
    }


def main():
    sums = {
        "power": ["total", "mean", "rms"],
        "log10": ["total", "mean", "rms"],
        "db": ["total", "mean"],
        "density": ["total", "mean"],
        **{value: ["total"] for value in ["db-per-hz", "dba", "dbc", "fraction"]},
    }
    spectra = [
        psd(),
        *[psd(window=name, width=width) for name in WINDOWS for width in ["64", "97"]],
        *[psd(width=width) for width in ["max", "max-optimal", "2", "3", "74"]],
        *[psd(width="53", overlap=overlap) for overlap in ["0", "13", "52"]],
        psd(width="50", lowest="0"),
        psd(width="50", lowest="300", highest="1700"),
        *[psd(width="max", bands=division) for division in [*RATIOS, "single"]],
        # Bins are 25 Hz apart here, so these limits and edges fall on bins.
        psd(width="200", bands="third", lowest="275", highest="1750"),
        psd(width="200", bands="single", lowest="275", highest="325"),
        psd(width="200", bands="0-300,300-325,1000-2500,60-1725"),
        *[psd(bands="third", value=value, sum=each) for value in sums for each in sums[value]],
        psd(bands="octave", value="db", dbReference="1e-6"),
    ]
    reference = {
        "source": f"SciPy {scipy.__version__}, NumPy {np.__version__}",
        "step": STEP,
        "pressure": PRESSURE.tolist(),
        "mean": PRESSURE.mean(),
        "variance": PRESSURE.var(),
        "psd": spectra,
        "fourier": [
            fourier(highest="700"),
            fourier(width="53", window="hann", lowest="0"),
            fourier(width="64", window="flat-top", overlap="48"),
            fourier(bands="octave"),
            fourier(width="97", window="welch", bands="0-200,200-400"),
        ],
        "bandPass": [band_pass(bands="0-300,300-330,1000-2500"), band_pass(bands="decade")],
    }
    path = Path(__file__).parents[2] / "test/fixtures/reference/analysis.json"
    path.write_text(json.dumps(reference, separators=(",", ":")) + "\n")


if __name__ == "__main__":
    main()
