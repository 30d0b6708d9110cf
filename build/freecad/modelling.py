"""Builds PartDesign bodies in few words. Faces and edges are picked by a point on them."""
import math
import os
import re
import tempfile
import zipfile

import Part
from FreeCAD import Placement, Rotation, Vector

PERSONAL = rb'(name="(?:CreatedBy|LastModifiedBy|Company|CreationDate|LastModifiedDate|FileName|TransientDir)"[^>]*>\s*<String value=")[^"]*'


def circle(x, y, radius):
    return Part.Circle(Vector(x, y), Vector(0, 0, 1), radius)


def arc(x, y, start, end):
    """Counter-clockwise about (x, y)."""
    first, last = (math.atan2(point[1] - y, point[0] - x) for point in (start, end))
    return Part.ArcOfCircle(circle(x, y, math.hypot(start[0] - x, start[1] - y)), first, last)


def lines(*points):
    return [Part.LineSegment(Vector(*start), Vector(*end)) for start, end in zip(points, points[1:])]


def rectangle(left, bottom, right, top):
    return lines((left, bottom), (right, bottom), (right, top), (left, top), (left, bottom))


class Body:
    def __init__(self, document, name):
        self.document = document
        self.body = document.addObject("PartDesign::Body", name)

    def origin(self, role):
        return next(each for each in self.body.Origin.OriginFeatures if each.Role == role)

    def part_at(self, kind, point):
        parts = getattr(self.body.Tip.Shape, f"{kind}s")
        gaps = [part.distToShape(Part.Vertex(*point))[0] for part in parts]
        return f"{kind}{gaps.index(min(gaps)) + 1}"

    def face(self, *point):
        return (self.body.Tip, [self.part_at("Face", point)])

    def edges(self, *points):
        return (self.body.Tip, [self.part_at("Edge", point) for point in points])

    def sketch(self, support, curves, offset=0, label=None):
        """`support` is a face, a datum plane, or the name of an origin plane such as XY."""
        sketch = self.body.newObject("Sketcher::SketchObject", "Sketch")
        sketch.AttachmentSupport = (self.origin(f"{support}_Plane"), [""]) if isinstance(support, str) else support
        sketch.MapMode = "FlatFace"
        sketch.AttachmentOffset = Placement(Vector(0, 0, offset), Rotation())
        sketch.addGeometry(curves, False)
        sketch.Label = label or sketch.Label
        self.document.recompute()
        return sketch

    def add(self, kind, **properties):
        feature = self.document.addObject(f"PartDesign::{kind}", kind)
        # A pattern counts as a solid feature only once it has something to repeat.
        for name in {"Originals", "TransformMode"} & properties.keys():
            setattr(feature, name, properties[name])
        self.body.addObject(feature)
        for name, value in properties.items():
            setattr(feature, name, value)
        self.document.recompute()
        if not feature.isValid():
            raise RuntimeError(f"{kind}: {feature.getStatusString()}")
        return feature


def save(document, path):
    """Without the author, the dates and the folder that FreeCAD would write."""
    document.recompute()
    broken = [each.Label for each in document.Objects if not each.isValid()]
    if broken:
        raise RuntimeError(f"FreeCAD cannot build {', '.join(broken)}")
    with tempfile.TemporaryDirectory() as folder:
        draft = os.path.join(folder, "draft.FCStd")
        document.saveCopy(draft)
        with zipfile.ZipFile(draft) as source, zipfile.ZipFile(path, "w") as target:
            for name in source.namelist():
                content = source.read(name)
                if name == "Document.xml":
                    content = re.sub(PERSONAL, rb"\1", content)
                target.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
