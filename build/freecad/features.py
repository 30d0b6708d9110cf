"""Writes one small body for each feature and option: all in one document, or each in its own if OUT is a folder.

    OUT=features.FCStd [ONLY=REGEX] freecadcmd build/freecad/features.py     (FreeCAD 1.1)
"""
import os
import re
import sys

sys.path.insert(0, os.path.dirname(os.path.abspath(__file__)))
import FreeCAD
import Part
from FreeCAD import Placement, Rotation, Vector
from modelling import Body, arc, circle, lines, rectangle, save

CASES = {}


def case(build):
    CASES[build.__name__] = build


def variants(stem, build, **options):
    for name, properties in options.items():
        CASES[f"{stem}_{name}"] = lambda body, properties=properties: build(body, **properties)


def block(body):
    return body.add("Pad", Profile=body.sketch("XY", rectangle(0, 0, 60, 40)), Length=10)


def top(body, curves, **placement):
    return body.sketch(body.face(30, 5, 10), curves, **placement)


def boss(body, **properties):
    block(body)
    return body.add("Pad", Profile=top(body, rectangle(10, 10, 25, 25) + [circle(17, 17, 3)]), **{"Length": 8, **properties})


def pocket(body, **properties):
    block(body)
    return body.add("Pocket", Profile=top(body, rectangle(10, 10, 20, 18)), **{"Length": 4, **properties})


EXTRUSIONS = dict(
    plain={},
    symmetric=dict(SideType="Symmetric"),
    two_sides=dict(SideType="Two sides", Length2=14),
    tapered=dict(TaperAngle=8),
    tapered_inwards=dict(TaperAngle=-8),
    tapered_twice=dict(SideType="Two sides", Length2=14, TaperAngle=3, TaperAngle2=-4),
    slanted=dict(UseCustomVector=True, Direction=Vector(0.3, 0.1, 1)),
    slanted_down=dict(UseCustomVector=True, Direction=Vector(0.3, 0.1, -1), AlongSketchNormal=False),
)
variants("pad", boss, reversed=dict(Reversed=True, Length=16), **EXTRUSIONS)
variants("pocket", pocket, through=dict(Type="ThroughAll"), first=dict(Type="UpToFirst"), **EXTRUSIONS)


def bridge(body, target=None, **properties):
    """A pad between the arms of a U, whose far arm is slanted inside and round outside."""
    outline = lines((60, 30), (48, 30), (44, 8), (8, 8), (8, 30), (0, 30), (0, 0), (60, 0)) + [arc(40, 15, (60, 0), (60, 30))]
    body.add("Pad", Profile=body.sketch("XY", outline), Length=20)
    if target:
        properties["UpToFace"] = body.face(*target)
    body.add("Pad", Profile=body.sketch(body.face(8, 20, 10), [circle(20, 10, 4)]), **properties)


variants(
    "pad_up_to",
    bridge,
    first=dict(Type="UpToFirst"),
    last=dict(Type="UpToLast"),
    slant=dict(Type="UpToFace", target=(46, 19, 10)),
    slant_offset=dict(Type="UpToFace", target=(46, 19, 10), Offset=-5),
    round=dict(Type="UpToFace", target=(65, 15, 10)),
)


@case
def pocket_up_to_face(body):
    block(body)
    body.add("Pocket", Profile=top(body, [circle(20, 20, 5)]), Type="UpToFace", UpToFace=body.face(30, 5, 0), Offset=-2)


@case
def pad_of_a_face(body):
    pocket(body)
    body.add("Pad", Profile=body.face(30, 5, 10), Length=3)
    body.add("Fillet", Base=body.edges((60, 20, 13)), Radius=2)


@case
def freeform_curves(body):
    spline, closed = Part.BSplineCurve(), Part.BSplineCurve()
    spline.interpolate([Vector(0, 0), Vector(20, -8), Vector(40, 5), Vector(60, 0)])
    closed.interpolate([Vector(35, 15), Vector(50, 14), Vector(48, 28), Vector(38, 25)], PeriodicFlag=True)
    half = Part.ArcOfEllipse(Part.Ellipse(Vector(30, 40), 30, 10), 0, 3.141592653589793)
    outline = [spline, half] + lines((60, 0), (60, 40)) + lines((0, 40), (0, 0))
    body.add("Pad", Profile=body.sketch("XY", outline), Length=10)
    body.add("Pocket", Profile=body.sketch(body.face(30, 35, 10), [closed, Part.Ellipse(Vector(15, 20), 8, 4)]), Length=4)


def turned(body, kind="Revolution", **properties):
    block(body)
    sketch = body.sketch("XZ", rectangle(8, 6, 14, 16))
    body.add(kind, Profile=sketch, ReferenceAxis=(sketch, ["V_Axis"]), **{"Angle": 70, **properties})


TURNS = dict(part={}, whole=dict(Angle=360), symmetric=dict(Midplane=True), two=dict(Type="TwoAngles", Angle2=20))
variants("revolution", turned, reversed=dict(Reversed=True), **TURNS)
variants("groove", lambda body, **properties: turned(body, "Groove", **properties), **TURNS)


def holes(body, **properties):
    block(body)
    return body.add("Hole", Profile=top(body, [circle(15, 15, 2), circle(40, 25, 2)]), **{"Diameter": 5, "Depth": 7, **properties})


variants(
    "hole",
    holes,
    pointed={},
    flat=dict(DrillPoint="Flat"),
    to_tip=dict(DrillForDepth=True),
    through=dict(DepthType="ThroughAll"),
    tapered=dict(Tapered=True, TaperedAngle=85),
    counterbore=dict(HoleCutType="Counterbore", HoleCutDiameter=9, HoleCutDepth=2),
    countersink=dict(HoleCutType="Countersink", HoleCutDiameter=9),
    counterdrill=dict(HoleCutType="Counterdrill", HoleCutDiameter=9, HoleCutDepth=2),
    screw=dict(ThreadType="ISOMetricProfile", ThreadSize="M4x0.7", HoleCutType="ISO 4762", DepthType="ThroughAll"),
)


@case
def hole_at_points(body):
    block(body)
    body.add("Hole", Profile=top(body, [Part.Point(Vector(10, 10)), circle(30, 20, 1)]), Diameter=4, Depth=5)


def blend(body, kind, faces=False, **properties):
    pocket(body)
    base = body.face(30, 5, 10) if faces else body.edges((60, 20, 10), (15, 10, 6), (0, 0, 5))
    body.add(kind, Base=base, **properties)


variants("fillet", lambda body, **more: blend(body, "Fillet", Radius=1.5, **more), edges={}, face=dict(faces=True), all=dict(UseAllEdges=True))
variants(
    "chamfer",
    lambda body, **more: blend(body, "Chamfer", Size=1.5, **more),
    edges={},
    face=dict(faces=True),
    two=dict(ChamferType="Two distances", Size2=3),
    flipped=dict(ChamferType="Two distances", Size2=3, FlipDirection=True, faces=True),
    angle=dict(ChamferType="Distance and Angle", Angle=30),
)


def draft(body, neutral=True, **properties):
    block(body)
    body.add("Draft", Base=body.face(60, 20, 5), Angle=6, NeutralPlane=body.face(30, 5, 10) if neutral else None, **properties)


variants("draft", draft, plain={}, reversed=dict(Reversed=True), guessed=dict(neutral=False))


def thickness(body, **properties):
    notched = lines((0, 0), (60, 0), (60, 20), (30, 20), (30, 40), (0, 40), (0, 0))
    body.add("Pad", Profile=body.sketch("XY", notched if properties.get("Reversed", True) else rectangle(0, 0, 60, 40)), Length=10)
    body.add("Thickness", Base=body.face(30, 5, 10), Value=2, **properties)


variants("thickness", thickness, round={}, sharp=dict(Join="Intersection"), round_outwards=dict(Reversed=False), sharp_outwards=dict(Reversed=False, Join="Intersection"))


def loft(body, kind="AdditiveLoft", count=2, **properties):
    block(body)
    shapes = [rectangle(10, 10, 30, 30), rectangle(14, 12, 26, 28), rectangle(8, 15, 25, 25)]
    rise = 6 if kind == "AdditiveLoft" else -4
    first, *others = [top(body, shapes[index], offset=rise * index) for index in range(count)]
    body.add(kind, Profile=first, Sections=others, **properties)


variants("loft", loft, two={}, smooth=dict(count=3), ruled=dict(count=3, Ruled=True), cut=dict(kind="SubtractiveLoft"))


def pipe(body, kind="AdditivePipe", path="smooth", **properties):
    block(body)
    spline = Part.BSplineCurve()
    spline.interpolate([Vector(10, 5), Vector(18, 20), Vector(35, 24)], InitialTangent=Vector(0, 1), FinalTangent=Vector(1, 0))
    curves = dict(
        smooth=lines((10, 5), (10, 20)) + [arc(20, 20, (20, 30), (10, 20))] + lines((20, 30), (45, 30)),
        sharp=lines((10, 5), (10, 30), (45, 30)),
        spline=[spline],
    )
    profile = body.sketch("XZ", [circle(10, 10, 2)], offset=-5)
    body.add(kind, Profile=profile, Spine=top(body, curves[path]), **properties)


variants("pipe", pipe, smooth={}, cut=dict(kind="SubtractivePipe"), mitred=dict(path="sharp", Transition="Right corner"), spline=dict(path="spline"))


def primitive(body, kind, **properties):
    block(body)
    offset = Placement(Vector(25, 20, -3), Rotation(Vector(0, 0, 1), 20))
    body.add(kind, AttachmentSupport=body.face(30, 5, 10), MapMode="FlatFace", AttachmentOffset=offset, **properties)


variants(
    "primitive",
    primitive,
    box=dict(kind="AdditiveBox"),
    box_cut=dict(kind="SubtractiveBox"),
    sector=dict(kind="AdditiveCylinder", Angle=120),
    slanted=dict(kind="SubtractiveCylinder", FirstAngle=10, SecondAngle=5),
    prism=dict(kind="AdditivePrism"),
    cone=dict(kind="AdditiveCone"),
    cone_cut=dict(kind="SubtractiveCone", Angle=200),
    sphere=dict(kind="AdditiveSphere"),
    sphere_part=dict(kind="SubtractiveSphere", Angle1=-20, Angle2=60, Angle3=250),
    torus=dict(kind="AdditiveTorus", Radius2=4),
    ellipsoid=dict(kind="AdditiveEllipsoid", Radius1=5, Radius2=8),
    wedge=dict(kind="AdditiveWedge"),
)


def linear(body, edge=False, second=False, **properties):
    original = pocket(body)
    sketch = original.Profile[0]
    if second:
        properties.update(Direction2=(sketch, ["V_Axis"]), Occurrences2=2, Length2=15)
    direction = body.edges((30, 0, 0)) if edge else (sketch, ["H_Axis"])
    body.add("LinearPattern", Originals=[original], Direction=direction, Length=30, Occurrences=3, **properties)


variants("linear", linear, extent={}, spacing=dict(Mode="Spacing", Offset=12), edge=dict(edge=True), grid=dict(second=True))


def polar(body, **properties):
    body.add("Pad", Profile=body.sketch("XY", [circle(0, 0, 30)]), Length=10)
    lug = body.add("Pad", Profile=body.sketch(body.face(0, 0, 10), [circle(20, 0, 4), circle(10, 0, 2)]), Length=5)
    rounded = body.add("Fillet", Base=body.edges((16, 0, 15)), Radius=1)
    body.add("PolarPattern", Originals=[lug, rounded], Axis=(body.origin("Z_Axis"), [""]), Occurrences=4, **properties)


variants("polar", polar, whole={}, part=dict(Angle=150, Reversed=True), spacing=dict(Mode="Spacing", Offset=50))


@case
def mirror_in_a_datum_plane(body):
    original = holes(body)
    plane = body.add("Plane", AttachmentSupport=body.face(60, 20, 5), MapMode="FlatFace", AttachmentOffset=Placement(Vector(0, 0, -30), Rotation()))
    body.add("Mirrored", Originals=[original], MirrorPlane=(plane, [""]))


@case
def mirror_of_everything(body):
    pocket(body)
    body.add("Mirrored", TransformMode="Whole shape", MirrorPlane=body.face(60, 20, 5))
    body.add("Fillet", Base=body.edges((120, 20, 10)), Radius=2)


@case
def multiple_pattern(body):
    body.add("Pad", Profile=body.sketch("XY", rectangle(-40, -30, 40, 30)), Length=10)
    sketch = body.sketch(body.face(0, 0, 10), [circle(10, 15, 2)])
    original = body.add("Pocket", Profile=sketch, Length=4)
    steps = [document.addObject(f"PartDesign::{kind}") for kind in ("LinearPattern", "Mirrored", "Mirrored")]
    steps[0].Direction, steps[0].Length, steps[0].Occurrences = (sketch, ["H_Axis"]), 20, 3
    steps[1].MirrorPlane, steps[2].MirrorPlane = (sketch, ["V_Axis"]), (body.origin("XZ_Plane"), [""])
    body.body.Group += steps
    body.add("MultiTransform", Originals=[original], Transformations=steps)


@case
def tilted_plane(body):
    block(body)
    tilt = Placement(Vector(30, 20, 4), Rotation(Vector(1, 0, 0), 20))
    plane = body.add("Plane", AttachmentSupport=body.face(30, 5, 10), MapMode="FlatFace", AttachmentOffset=tilt)
    body.add("Pocket", Profile=body.sketch((plane, [""]), [circle(0, 0, 5)]), Length=9)


@case
def placed_body(body):
    body.body.Placement = Placement(Vector(5, 6, 7), Rotation(Vector(1, 2, 3), 40))
    turned(body)


@case
def suppressed_feature(body):
    pocket(body).Suppressed = True
    document.recompute()
    body.add("Chamfer", Base=body.edges((60, 20, 10)), Size=2)


@case
def geometry_in_between(body):
    block(body)
    sketch = body.sketch("XZ", [circle(5, 4, 1)])
    body.add("SubtractiveHelix", Profile=sketch, ReferenceAxis=(sketch, ["V_Axis"]), Pitch=8, Height=2)
    body.add("Pocket", Profile=top(body, [circle(40, 20, 4)]), Length=3)


@case
def twenty_features(body):
    block(body)
    body.add("Fillet", Base=body.edges(*[(x, y, 5) for x in (0, 60) for y in (0, 40)]), Radius=4)
    for x in (9, 23, 37, 51):
        body.add("Pad", Profile=top(body, [circle(x, 28, 5)]), Length=6)
        body.add("Hole", Profile=body.sketch(body.face(x, 28, 16), [circle(x, 28, 1)]), Diameter=4, Depth=9)
        body.add("Chamfer", Base=body.edges((x - 5, 28, 16)), Size=0.5)
        body.add("Pocket", Profile=top(body, rectangle(x - 4, 10, x + 4, 18)), Length=4)
    vent = body.add("Pocket", Profile=top(body, [circle(8, 3, 1)]), Type="ThroughAll")
    body.add("LinearPattern", Originals=[vent], Direction=(vent.Profile[0], ["H_Axis"]), Length=44, Occurrences=6)


chosen = {name: build for name, build in CASES.items() if re.fullmatch(os.environ.get("ONLY", ".*"), name)}
if os.path.isdir(os.environ["OUT"]):
    for name, build in chosen.items():
        document = FreeCAD.newDocument(name)
        build(Body(document, name))
        save(document, os.path.join(os.environ["OUT"], f"{name}.FCStd"))
        FreeCAD.closeDocument(document.Name)
else:
    document = FreeCAD.newDocument("features")
    for name, build in chosen.items():
        build(Body(document, name))
    save(document, os.environ["OUT"])
