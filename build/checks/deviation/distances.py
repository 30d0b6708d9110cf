"""Reads [{"file", "points"}] as JSON, and prints Open CASCADE's distance of each point from the faces of that file."""
import json
import sys

from OCC.Core.Bnd import Bnd_Box
from OCC.Core.BRepBndLib import brepbndlib
from OCC.Core.BRepBuilderAPI import BRepBuilderAPI_MakeVertex
from OCC.Core.BRepExtrema import BRepExtrema_DistShapeShape
from OCC.Core.gp import gp_Pnt
from OCC.Core.STEPControl import STEPControl_Reader
from OCC.Core.TopAbs import TopAbs_FACE
from OCC.Core.TopExp import TopExp_Explorer


def boxed_faces(path):
    reader = STEPControl_Reader()
    reader.ReadFile(path)
    reader.TransferRoots()
    explorer = TopExp_Explorer(reader.OneShape(), TopAbs_FACE)
    while explorer.More():
        box = Bnd_Box()
        brepbndlib.Add(explorer.Current(), box)
        yield explorer.Current(), box
        explorer.Next()


def distance(faces, point):
    here = Bnd_Box(gp_Pnt(*point), gp_Pnt(*point))
    vertex = BRepBuilderAPI_MakeVertex(gp_Pnt(*point)).Vertex()
    least = float("inf")
    for bound, face in sorted(((box.Distance(here), face) for face, box in faces), key=lambda item: item[0]):
        if bound >= least:
            break
        extrema = BRepExtrema_DistShapeShape(vertex, face)
        if extrema.IsDone():
            least = min(least, extrema.Value())
    return least


answers = []
for task in json.load(sys.stdin):
    faces = list(boxed_faces(task["file"]))
    answers.append([distance(faces, point) for point in task["points"]])
# The reader prints to standard output too, so the answer has a line of its own.
print("\nDISTANCES " + json.dumps(answers))
