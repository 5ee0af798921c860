"""Prints, as JSON, what VTK's own readers find in each .pvd or .case file that is named."""

import json
import os
import sys
from xml.etree import ElementTree

from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter
from vtkmodules.vtkIOEnSight import vtkGenericEnSightReader
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader


def arrays_of(data):
    arrays = (data.GetArray(index) for index in range(data.GetNumberOfArrays()))
    return {
        array.GetName(): [
            [value if value == value else None for value in array.GetTuple(index)]
            for index in range(array.GetNumberOfTuples())
        ]
        for array in arrays
    }


def describe(grid, names):
    measure = vtkCellSizeFilter()
    measure.SetInputData(grid)
    measure.Update()
    sizes = arrays_of(measure.GetOutput().GetCellData())
    kinds = [sizes[kind] for kind in ("VertexCount", "Length", "Area", "Volume")]
    return {
        "parts": names,
        "nodes": [grid.GetPoint(node) for node in range(grid.GetNumberOfPoints())],
        "sizes": [sum(size for (size,) in cell) for cell in zip(*kinds)],
        "cell": arrays_of(grid.GetCellData()),
        "node": arrays_of(grid.GetPointData()),
    }


def read_pvd(path):
    # The reader of collections belongs to ParaView, not to VTK.
    for entry in ElementTree.parse(path).iter("DataSet"):
        reader = vtkXMLUnstructuredGridReader()
        reader.SetFileName(os.path.join(os.path.dirname(path), entry.get("file")))
        reader.Update()
        grid = reader.GetOutput()
        names = grid.GetFieldData().GetAbstractArray("PartNames")
        parts = [names.GetValue(i) for i in range(names.GetNumberOfValues())] if names else []
        time = entry.get("timestep")
        yield {"time": time and float(time), "blocks": [describe(grid, parts)]}


def read_case(path):
    reader = vtkGenericEnSightReader()
    reader.SetCaseFileName(path)
    reader.UpdateInformation()
    steps = reader.GetOutputInformation(0).Get(reader.GetExecutive().TIME_STEPS())
    for time in steps or [None]:
        reader.UpdateTimeStep(time or 0)
        output = reader.GetOutput()
        blocks = [
            describe(output.GetBlock(block), [output.GetMetaData(block).Get(output.NAME())])
            for block in range(output.GetNumberOfBlocks())
        ]
        yield {"time": time, "blocks": blocks}


read = {".pvd": read_pvd, ".case": read_case}
json.dump({path: list(read[os.path.splitext(path)[1]](path)) for path in sys.argv[1:]}, sys.stdout)
