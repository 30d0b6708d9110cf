"""Writes the two revisions of the FreeCAD sample, a bearing block.

    OUT=samples/bearing-block freecadcmd build/freecad/sample.py     (FreeCAD 1.1)
"""
import os
import sys

sys.path.insert(0, os.path.dirname(os.path.abspath(__file__)))
import FreeCAD
from modelling import Body, arc, circle, lines, rectangle, save


def write(name, foot, seat, screws, lead_in):
    document = FreeCAD.newDocument("BearingBlock")
    body = Body(document, "Body")
    body.body.Label = "Bearing block"
    body.add("Pad", Label="Foot", Profile=body.sketch("XY", rectangle(-50, -20, 50, 20), label="Foot outline"), Length=foot)
    body.add("Fillet", Label="Corners", Base=body.edges(*[(x, y, 5) for x in (-50, 50) for y in (-20, 20)]), Radius=8)
    arch = lines((-24, 40), (-24, 5), (24, 5), (24, 40)) + [arc(0, 40, (24, 40), (-24, 40))]
    body.add("Pad", Label="Housing", Profile=body.sketch("XZ", arch, label="Housing outline"), SideType="Symmetric", Length=24)

    def on_front(x, z, radius, label):
        return body.sketch(body.face(22, -12, 18), [circle(x, z, radius)], label=label)

    body.add("Pocket", Label="Shaft bore", Profile=on_front(0, 40, 11, "Shaft circle"), Type="ThroughAll")
    body.add("Pocket", Label="Bearing seat", Profile=on_front(0, 40, 16, "Seat circle"), Length=seat)
    screw = body.add("Hole", Label="Cover screw", Profile=on_front(0, 60, 1.5, "Screw position"), Diameter=3.3, Depth=8)
    body.add("PolarPattern", Label="Cover screws", Originals=[screw], Axis=body.edges((16, -12, 40)), Occurrences=screws)
    position = body.sketch(body.face(38, 0, foot), [circle(38, 0, 4)], label="Bolt position")
    head = dict(HoleCutType="Counterbore", HoleCutDiameter=15, HoleCutDepth=3)
    bolt = body.add("Hole", Label="Bolt hole", Profile=position, Diameter=9, DepthType="ThroughAll", **head)
    body.add("Mirrored", Label="Other bolt hole", Originals=[bolt], MirrorPlane=(body.origin("YZ_Plane"), [""]))
    if lead_in:
        body.add("Chamfer", Label="Lead-in", Base=body.edges((16, -12, 40)), Size=lead_in)
    save(document, os.path.join(os.environ["OUT"], f"{name}.FCStd"))
    FreeCAD.closeDocument(document.Name)


write("before", foot=10, seat=10, screws=3, lead_in=0)
write("after", foot=13, seat=12, screws=6, lead_in=1)
