"""Runs SciPy, OpenFOAM's noise and Eddyscope on the mirror's walls, and explains their differences.

Usage: python3 scripts/compare-levels.py WALLS

WALLS is the folder that holds walls.case. Needs VTK, SciPy, OpenFOAM v1912 and `npm run build`.
Prints the tables of docs/method.md, and fails if a difference is left unexplained.
"""

import csv
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import vtk
from scipy import signal
from vtk.util.numpy_support import vtk_to_numpy

EDDYSCOPE = Path(__file__).resolve().parent.parent / "dist/cli/eddyscope.mjs"
DENSITY = 1.2
STEP = 4e-4
WIDTH = 256
FREQUENCIES = np.fft.rfftfreq(WIDTH, STEP)
SPACING = FREQUENCIES[1]
CENTRES = 1000 * 2.0 ** np.arange(-5, 1)
TOLERANCE = 0.01

CONTROL_DICT = """
application noise; startFrom startTime; startTime 0; stopAt endTime; endTime 1; deltaT 1;
writeControl timeStep; writeInterval 1; writePrecision 10;
"""
NOISE_DICT = f"""
noiseModel surfaceNoise;
surfaceNoiseCoeffs
{{
    file "walls/walls.case"; p p; rhoRef {DENSITY}; N {WIDTH}; fl 1; fu 1250;
    windowModel Hanning;
    HanningCoeffs {{ overlapPercent 50; symmetric yes; extended yes; }}
    reader ensight; writer ensight;
    writeOptions {{ ensight {{ collateTimes true; format binary; }} }}
}}
"""


def level(power):
    return 10 * np.log10(np.asarray(power) / 20e-6**2)


def read_walls(folder):
    """Pressure in Pa by frame and face, and each face's area."""
    reader = vtk.vtkGenericEnSightReader()
    reader.SetCaseFileName(str(folder / "walls.case"))
    reader.UpdateInformation()
    frames = []
    for time in vtk_to_numpy(reader.GetTimeSets().GetItem(0)):
        reader.UpdateTimeStep(float(time))
        faces = reader.GetOutput().GetBlock(0)
        frames.append(vtk_to_numpy(faces.GetCellData().GetArray("p")).astype(float))
    sizes = vtk.vtkCellSizeFilter()
    sizes.SetInputData(faces)
    sizes.Update()
    areas = vtk_to_numpy(sizes.GetOutput().GetCellData().GetArray("Area"))
    return DENSITY * np.array(frames), areas


def run_noise(folder):
    """The surface average in dB: per hertz and per bin by bin, and third octaves by centre."""
    with tempfile.TemporaryDirectory() as scratch:
        case = Path(scratch)
        (case / "constant").mkdir()
        (case / "system").mkdir()
        (case / "walls").symlink_to(folder)
        for name, text in [("controlDict", CONTROL_DICT), ("noiseDict", NOISE_DICT)]:
            header = f"FoamFile {{ version 2.0; format ascii; class dictionary; object {name}; }}"
            (case / "system" / name).write_text(header + text)
        environment = {"WM_PROJECT_DIR": "/usr/share/openfoam", **os.environ}
        subprocess.run(["noise"], cwd=case, env=environment, check=True, stdout=subprocess.DEVNULL)
        names = ["PSD_dB_Hz_f", "SPL_dB_f", "SPL13_dB_fm"]
        return [np.loadtxt(next(case.rglob(f"Average_{name}.xy"))) for name in names]


def run_eddyscope(folder, flags):
    """Rows of a band's centre and its value."""
    command = ["node", EDDYSCOPE, "calc", folder, "--function", "psd", "--width", str(WIDTH)]
    done = subprocess.run(command + flags.split(), check=True, capture_output=True, text=True)
    rows = csv.DictReader(done.stdout.splitlines())
    return np.array([[float(row["band_centre"]), float(row["value"])] for row in rows])


def at_centres(rows):
    return np.array([rows[abs(rows[:, 0] - centre).argmin(), 1] for centre in CENTRES])


def third_octaves(power):
    edges = [(centre * 2 ** (-1 / 6), centre * 2 ** (1 / 6)) for centre in CENTRES]
    return level([power[(low <= FREQUENCIES) & (FREQUENCIES < high)].sum() for low, high in edges])


def trapezoids(density, frequencies):
    """The area under the density from each bin to the next, counted as the lower bin's power."""
    return np.append((density[:-1] + density[1:]) / 2 * np.diff(frequencies), 0)


def print_row(name, values, sign=""):
    print(f"| {name} | " + " | ".join(f"{value:{sign}.3f}" for value in values) + " |")


def main():
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    folder = Path(sys.argv[1]).resolve()
    pressure, areas = read_walls(folder)
    noise_per_hertz, noise_per_bin, noise_thirds = run_noise(folder)

    def welch(window, detrend):
        options = {"window": window, "nperseg": WIDTH, "detrend": detrend, "axis": 0}
        return signal.welch(pressure - pressure.mean(axis=0), 1 / STEP, **options)[1]

    # "symmetric" and "extended": a Hann window two frames wider, without the zeros at its ends.
    symmetric = signal.windows.hann(WIDTH + 2)[1:-1]
    each_face = welch("hann", "constant")
    record_mean = welch(symmetric, False)
    shares = areas / areas.sum()
    ours, theirs = each_face @ shares, record_mean.mean(axis=1)
    steps = [
        ("Symmetric window", SPACING * welch(symmetric, "constant") @ shares),
        ("Only the record's mean removed", SPACING * record_mean @ shares),
        ("Faces not weighted by area", SPACING * theirs),
        ("Trapezoids between bins", trapezoids(theirs, FREQUENCIES)),
        ("Bin frequencies cut to whole hertz", trapezoids(theirs, np.floor(FREQUENCIES))),
    ]

    probe = "--sampling probe --bands third --value db"
    eddyscope = at_centres(run_eddyscope(folder, f"{probe} --density {DENSITY}"))
    levels = third_octaves(SPACING * ours)
    print("| Third octave, Hz | " + " | ".join(f"{centre:g}" for centre in CENTRES) + " |")
    print("|---" * (len(CENTRES) + 1) + "|")
    print_row("Eddyscope", eddyscope)
    print_row("SciPy", levels)
    unexplained = [eddyscope - levels]
    for name, power in steps:
        before, levels = levels, third_octaves(power)
        print_row(name, levels - before, "+")
    print_row("SciPy with all five changes", levels)
    print_row("OpenFOAM `noise`", at_centres(noise_thirds))
    unexplained.append(at_centres(noise_thirds) - levels)

    every_face = run_eddyscope(folder, f"--density {DENSITY}")[:, 1].reshape(len(areas), -1)
    bins = np.rint(noise_per_hertz[:, 0] / SPACING).astype(int)
    unexplained.append(level(every_face) - level(each_face[1:].T))
    unexplained.append(noise_per_hertz[:, 1] - level(theirs[bins]))
    spreads = {
        "Eddyscope less SciPy, every bin of every face": unexplained[-2],
        "`noise` less SciPy with the first three changes, every bin": unexplained[-1],
        "Symmetric window, every bin of every face": (
            level(welch(symmetric, "constant")) - level(each_face)
        )[1:],
        "Record's mean, bin 1 of the average": (level(steps[1][1]) - level(steps[0][1]))[1],
        "Record's mean, higher bins": (level(steps[1][1]) - level(steps[0][1]))[2:],
        "Per bin less per hertz, in `noise`": noise_per_bin[:, 1] - noise_per_hertz[:, 1],
        "No density, in Eddyscope": at_centres(run_eddyscope(folder, probe)) - eddyscope,
    }
    print("\n| Difference, dB | Least | Most |\n|---|---|---|")
    for name, spread in spreads.items():
        print(f"| {name} | {np.min(spread):+.4g} | {np.max(spread):+.4g} |")

    worst = max(abs(difference).max() for difference in unexplained)
    if not worst < TOLERANCE:
        sys.exit(f"A difference of {worst:.3f} dB is not explained.")


if __name__ == "__main__":
    main()
