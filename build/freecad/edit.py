"""Makes edits in FreeCAD, one at a time, and reports the volume after each and the time of a whole recompute.

    JOBS=jobs.json OUT=results.json freecadcmd build/freecad/edit.py     (FreeCAD 1.1)

A job is { path, body, edits: [{ object, property, factor }] }. A volume is null where FreeCAD fails.
"""
import json
import os
import time

import FreeCAD


def volume_of(body):
    # Where a sketch loses its face, FreeCAD skips the features after it, and they keep their old shapes.
    needed = [body.Tip, *body.Tip.OutListRecursive]
    is_sound = all(each.isValid() and "Touched" not in each.State for each in needed)
    # The body itself keeps its old shape when any of its datums fails, even one that nothing uses.
    return body.Tip.Shape.Volume if is_sound and body.Tip.Shape.isValid() else None


def recompute(body):
    for each in body.Group:
        each.touch()
    body.Document.recompute()


def opened(job):
    """The job's body, alone in its document and as it was saved."""
    for name in FreeCAD.listDocuments():
        FreeCAD.closeDocument(name)
    return FreeCAD.openDocument(job["path"]).getObject(job["body"])


def without_expressions(body):
    """An import takes expressions as their values, so they must not follow an edit here either."""
    for each in body.Group:
        for path, _ in each.ExpressionEngine:
            each.setExpression(path, None)
    recompute(body)
    return body


def run(job):
    body = opened(job)
    stored = body.Shape.Volume
    without_expressions(body)
    start = time.process_time()
    recompute(body)
    result = {"stored": stored, "seconds": time.process_time() - start, "recomputed": volume_of(body), "volumes": []}
    for index, edit in enumerate(job["edits"]):
        # Undoing an edit does not bring back the references that FreeCAD lost or moved in it.
        body = without_expressions(opened(job)) if index > 0 else body
        feature = body.Document.getObject(edit["object"])
        setattr(feature, edit["property"], getattr(feature, edit["property"]).Value * edit["factor"])
        body.Document.recompute()
        result["volumes"].append(volume_of(body))
    return result


with open(os.environ["JOBS"], encoding="utf-8") as file:
    results = [run(job) for job in json.load(file)]
with open(os.environ["OUT"], "w", encoding="utf-8") as file:
    json.dump(results, file)
