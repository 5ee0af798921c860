"""Records what VTK's own reader finds in the corpus's EnSight cases, for the tests to compare with.

Usage: python3 scripts/reference/ensight.py CORPUS > test/fixtures/reference/ensight.json
"""

import json
import sys
from collections import Counter
from pathlib import Path

import numpy as np
import vtk
from vtk.util.numpy_support import vtk_to_numpy

# VTK 9.1 cannot read quoted file names. This case differs from its twin in nothing else.
TWINS = {"cavity_with_quotes_in_filenames.case": "cavity.case"}


def weighted_sum(values):
    """Weights of 1 to 7 in turn make the sum depend on the order of the values."""
    values = np.asarray(values, dtype=float)
    weights = np.arange(len(values)) % 7 + 1
    return {"sum": float(weights @ values), "scale": float(weights @ abs(values))}


def read_parts(path, time):
    # A reader that is reused keeps some arrays of the step before.
    reader = open_case(path)
    reader.UpdateTimeStep(time)
    blocks = reader.GetOutput()
    numbers = range(blocks.GetNumberOfBlocks())
    names = [blocks.GetMetaData(i).Get(vtk.vtkCompositeDataSet.NAME()).strip() for i in numbers]
    return names, [blocks.GetBlock(i) for i in numbers]


def open_case(path):
    reader = vtk.vtkGenericEnSightReader()
    reader.SetCaseFileName(str(path))
    reader.ReadAllVariablesOn()
    reader.UpdateInformation()
    return reader


def mesh_facts(names, parts):
    shapes, corners, first_node = Counter(), [], 0
    for part in parts:
        for cell in range(part.GetNumberOfCells()):
            shape, ids = part.GetCellType(cell), vtk.vtkIdList()
            shapes[shape] += 1
            if shape == vtk.VTK_POLYHEDRON:
                part.GetFaceStream(cell, ids)
                assert first_node == 0, "a face stream mixes counts with node indices"
            else:
                part.GetCellPoints(cell, ids)
            corners += [first_node + ids.GetId(i) for i in range(ids.GetNumberOfIds())]
        first_node += part.GetNumberOfPoints()
    nodes = np.concatenate([vtk_to_numpy(part.GetPoints().GetData()) for part in parts])
    return {
        "parts": [{"name": n, "cells": p.GetNumberOfCells()} for n, p in zip(names, parts)],
        "nodes": len(nodes),
        "shapes": shapes,
        "coordinates": weighted_sum(nodes.ravel()),
        "connectivity": weighted_sum(corners),
    }


def variable_facts(parts, frame):
    for location, data in (
        ("node", [part.GetPointData() for part in parts]),
        ("cell", [part.GetCellData() for part in parts]),
    ):
        for name in map(data[0].GetArrayName, range(data[0].GetNumberOfArrays())):
            values = np.concatenate([vtk_to_numpy(arrays.GetArray(name)) for arrays in data])
            components = [weighted_sum(column) for column in values.reshape(len(values), -1).T]
            yield {"name": name, "location": location, "frame": frame, "components": components}


def case_facts(path):
    path = path.with_name(TWINS.get(path.name, path.name))
    information = open_case(path).GetOutputInformation(0)
    times = information.Get(vtk.vtkStreamingDemandDrivenPipeline.TIME_STEPS())
    frames = sorted({0, len(times) // 2, len(times) - 1})
    return {
        "frames": len(times),
        "firstTime": times[0],
        "lastTime": times[-1],
        "mesh": mesh_facts(*read_parts(path, times[0])),
        "values": [f for i in frames for f in variable_facts(read_parts(path, times[i])[1], i)],
    }


if __name__ == "__main__":
    corpus = Path(sys.argv[1])
    cases = sorted(corpus.rglob("*.case"))
    lines = [f'"{p.relative_to(corpus).as_posix()}": {json.dumps(case_facts(p))}' for p in cases]
    print("{\n" + ",\n".join(lines) + "\n}")
