"""Reads the corpus's Tecplot files with VTK, and writes counts, cell sizes and sums of values.

    python3 scripts/reference/tecplot.py CORPUS > test/fixtures/reference/tecplot.json
"""

import json
import sys
from pathlib import Path

import numpy as np
import vtk
from vtk.util.numpy_support import vtk_to_numpy

# Those that VTK's reader can open.
FILES = [
    "vtk-data/flow.tec",
    "vtk-data/tecplot_ascii.dat",
    "vtk-data/cellcentered.tec",
    "pynastran/2d_2x2x1.plt",
    "pynastran/plane_slice.dat",
    "pynastran/movie.dat",
]


def weighted_sum(values):
    """Each value counts by its place, so that a wrong order shows too."""
    return float(np.dot(values.astype(float), np.arange(1, len(values) + 1)))


def describe(zone):
    sizer = vtk.vtkCellSizeFilter()
    sizer.SetInputData(zone)
    sizer.Update()
    measured = sizer.GetOutput().GetCellData()
    sizes = sum(np.abs(vtk_to_numpy(measured.GetArray(name))) for name in ("Area", "Volume"))

    def sums(data):
        arrays = (data.GetArray(index) for index in range(data.GetNumberOfArrays()))
        return [weighted_sum(vtk_to_numpy(array)) for array in arrays]

    return {
        "nodes": zone.GetNumberOfPoints(),
        "cells": zone.GetNumberOfCells(),
        "size": weighted_sum(sizes),
        "node": sums(zone.GetPointData()),
        "cell": sums(zone.GetCellData()),
    }


def zones_of(path):
    reader = vtk.vtkTecplotReader()
    reader.SetFileName(str(path))
    reader.Update()
    blocks = reader.GetOutput()
    return [describe(blocks.GetBlock(index)) for index in range(blocks.GetNumberOfBlocks())]


root = Path(sys.argv[1]) / "public/tecplot"
json.dump({name: zones_of(root / name) for name in FILES}, sys.stdout)
