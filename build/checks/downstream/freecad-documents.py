"""Builds documents around the plate, runs the macro on them, and compares with closed-form values. See freecad.ts."""

import json
import math
import os
import traceback

import FreeCAD as App
import Import
import JointObject
import ObjectsFem
import Part
import Sketcher
import UtilsAssembly
from FreeCAD import Placement, Rotation, Vector

ELSEWHERE = Placement(Vector(5, -30, 7), Rotation(Vector(1, 2, 3), 40))


def at(name):
    return os.path.join(os.environ["CHECK_FOLDER"], name)


macro = {"__name__": "macro"}
with open(at("Namesake.FCMacro"), encoding="utf-8") as source:
    exec(source.read(), macro)


def replace(document, after):
    return macro["replace_revision"](document, at(after + "-matches.json"))


def near(found, wanted):
    assert (abs(found - wanted) if isinstance(wanted, (int, float)) else (found - wanted).Length) < 1e-4, (
        found,
        wanted,
    )


def named(shape, word, centre):
    elements = getattr(shape, word + "s")
    return "%s%d" % (
        word,
        1
        + min(
            range(len(elements)),
            key=lambda index: (
                (elements[index].CenterOfMass - Vector(*centre)).Length
                + (elements[index].Area if word == "Face" and centre[2] == 6 else 0) / 1e3
            ),
        ),
    )


def area(constraint):
    return sum(obj.getSubObject(sub).Area for obj, subs in constraint.References for sub in subs)


def disc(diameter):
    return math.pi * diameter**2 / 4


def plate_in(document):
    part = document.addObject("Part::Feature", "Plate")
    # A construction line lies on the edge that gives the load its direction.
    part.Shape = Part.makeCompound([Part.read(at("a.step")), Part.makeLine((80, 0, 0), (80, 0, 12))])
    return part, Part.read(at("a.step"))


def study(placement):
    document = App.newDocument()
    part, shape = plate_in(document)
    part.Placement = placement
    for make, name, centre in [
        ("Fixed", "Fixed", (40, 25, 0)),
        ("Force", "Load", (80, 25, 6)),
        ("Pressure", "Seat", (40, 25, 6)),
        ("Fixed", "Dowel", (64, 10, 6)),
    ]:
        getattr(ObjectsFem, "makeConstraint" + make)(document, name).References = [(part, named(shape, "Face", centre))]
    document.Load.Direction = (part, [named(shape, "Edge", (80, 0, 6))])
    sketch = document.addObject("Sketcher::SketchObject", "Sketch")
    sketch.AttachmentSupport = [(part, named(shape, "Face", (40, 25, 12)))]
    sketch.MapMode = "FlatFace"
    document.recompute()
    sketch.addExternal(part.Name, named(shape, "Edge", (80, 25, 12)))
    sketch.addExternal(part.Name, named(shape, "Edge", (64, 10, 12)))
    sketch.addConstraint(Sketcher.Constraint("PointOnObject", sketch.addGeometry(Part.Point(Vector(80, 5, 0))), 1, -3))
    document.recompute()
    return document


def check_study(after, placement):
    document = study(placement)
    direction, sketch_place = Vector(document.Load.DirectionVector), Placement(document.Sketch.Placement)
    report = replace(document, after)
    near(area(document.Fixed), 80 * 50 - 6 * 50 - disc(22) - 2 * disc(6.6))
    near(area(document.Seat), math.pi * 22 * 12)
    near(
        document.Plate.getSubObject(document.Load.References[0][1][0]).CenterOfMass,
        placement.multVec(Vector(80, 25, 6)),
    )
    near(document.Load.DirectionVector, direction)
    assert document.Sketch.Placement.isSame(sketch_place, 1e-6), document.Sketch.Placement
    near(document.Sketch.ExternalGeo[2].length(), 50)
    near(document.Sketch.ExternalGeo[2].StartPoint.x, 80)
    assert len(document.Sketch.ExternalGeo) == 4 and len(document.Sketch.ExternalGeometry[0][1]) == 1, (
        document.Sketch.ExternalGeo
    )
    assert document.Sketch.Constraints[0].Second == -3
    assert document.Dowel.References == [] and len(report.unresolved) == 2, str(report)
    return document


def split_fixed_face_and_undo():
    document = check_study("b", Placement())
    assert document.UndoCount == 1, document.UndoNames
    document.undo()
    document.recompute()
    near(area(document.Fixed), 80 * 50 - disc(20) - 2 * disc(6.6) - disc(4))
    near(area(document.Dowel), math.pi * 4 * 12)
    near(area(document.Seat), math.pi * 20 * 12)
    document.saveAs(at("study.FCStd"))


def part_moved_in_the_document():
    check_study("b", ELSEWHERE)


def revision_in_another_frame_and_the_next():
    document = check_study("moved", ELSEWHERE)
    replace(document, "thicker")
    near(area(document.Seat), math.pi * 22 * 15)
    near(area(document.Load), 50 * 15)
    assert len(document.Sketch.ExternalGeo) == 4 and document.Sketch.isValid()


def open_question():
    with open(at("b-matches.json")) as file:
        match_map = json.load(file)
    for match in match_map["matches"]:
        match["status"] = "review" if match["relation"] == "split" else match["status"]
    with open(at("doubt-matches.json"), "w") as file:
        json.dump(match_map, file)
    document = study(Placement())
    report = replace(document, "doubt")
    assert document.Fixed.References == [] and any("awaits review" in line for line in report.unresolved), str(report)


def assembly_joint():
    for after in ("b", "moved"):
        document = App.newDocument()
        part, shape = plate_in(document)
        pin = document.addObject("Part::Cylinder", "Pin")
        assembly = document.addObject("Assembly::AssemblyObject", "Assembly")
        joints = assembly.newObject("Assembly::JointGroup", "Joints")
        links = [assembly.newObject("App::Link", "Link") for _ in range(2)]
        links[0].LinkedObject, links[1].LinkedObject = part, pin
        links[0].Placement = ELSEWHERE
        document.recompute()
        JointObject.GroundedJoint(joints.newObject("App::FeaturePython", "Ground"), links[0])
        joint = joints.newObject("App::FeaturePython", "Joint")
        JointObject.Joint(joint, 0)
        rim = named(shape, "Edge", (70, 25, 12))
        joint.Proxy.setJointConnectors(joint, [(links[0], [rim, rim]), (links[1], ["Edge3", "Edge3"])])
        assembly.solve()
        document.recompute()
        was = Placement(links[1].Placement)
        report = replace(document, after)
        assembly.solve()
        assert not report.unresolved, str(report)
        for placement, reference in ((joint.Placement1, joint.Reference1), (joint.Placement2, joint.Reference2)):
            near(UtilsAssembly.getJcsGlobalPlc(placement, reference).Base, ELSEWHERE.multVec(Vector(70, 25, 12)))
        assert links[1].Placement.isSame(was, 1e-5), (after, links[1].Placement, was)


def body_on_the_part():
    for after in ("b", "moved"):
        document = App.newDocument()
        part, shape = plate_in(document)
        part.Shape = shape
        body = document.addObject("PartDesign::Body", "Body")
        body.BaseFeature = part
        document.recompute()
        sketch = body.newObject("Sketcher::SketchObject", "Sketch")
        sketch.AttachmentSupport = [(body.Tip, named(shape, "Face", (40, 25, 12)))]
        sketch.MapMode = "FlatFace"
        sketch.addGeometry(Part.Circle(Vector(10, 8, 0), Vector(0, 0, 1), 3))
        pad = body.newObject("PartDesign::Pad", "Pad")
        pad.Profile, pad.Length = sketch, 5
        document.recompute()
        sketch.addExternal(body.Group[0].Name, named(shape, "Edge", (40, 25, 12)))
        document.recompute()
        ObjectsFem.makeConstraintFixed(document, "Fixed").References = [(pad, named(pad.Shape, "Face", (40, 25, 0)))]
        report = replace(document, after)
        near(body.Shape.Volume, Part.read(at("b.step")).Volume + disc(6) * 5)
        near(body.Shape.BoundBox.ZMax, 17)
        assert after == "moved" or [round(curve.Radius, 6) for curve in sketch.ExternalGeo[2:]] == [11]
        assert any("built on the part" in line for line in report.unresolved), str(report)


def imported_assembly():
    whole, parted = App.newDocument(), App.newDocument()
    whole.addObject("Part::Feature", "Whole").Shape = Part.read(at("pins-a.step"))
    ObjectsFem.makeConstraintFixed(whole, "Fixed").References = [
        (whole.Whole, named(whole.Whole.Shape, "Face", (45, 10, 10)))
    ]
    replace(whole, "pins-b")
    near(whole.Whole.getSubObject(whole.Fixed.References[0][1][0]).CenterOfMass, Vector(45, 10, 14))
    Import.insert(at("pins-a.step"), parted.Name)
    pin = next(obj for obj in parted.Objects if obj.TypeId == "Part::Feature" and len(obj.Shape.Faces) == 3)
    top = pin.Shape.CenterOfGravity + Vector(0, 0, 5)
    ObjectsFem.makeConstraintFixed(parted, "Fixed").References = [(pin, named(pin.Shape, "Face", tuple(top)))]
    replace(parted, "pins-b")
    near(pin.getSubObject(parted.Fixed.References[0][1][0]).CenterOfMass, top + Vector(0, 0, 4))


failed = False
for check in (
    split_fixed_face_and_undo,
    part_moved_in_the_document,
    revision_in_another_frame_and_the_next,
    open_question,
    assembly_joint,
    body_on_the_part,
    imported_assembly,
):
    try:
        check()
        print("\npassed: " + check.__name__.replace("_", " "), flush=True)
    except Exception:
        failed = True
        traceback.print_exc()
    for name in list(App.listDocuments()):
        App.closeDocument(name)
print("some failed" if failed else "all passed", flush=True)
