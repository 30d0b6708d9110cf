"""Makes edits in FreeCAD, one at a time, and reports the volume after each and the time of a whole recompute.

    JOBS=jobs.json OUT=results.json freecadcmd build/freecad/edit.py     (FreeCAD 1.1)

A job is { path, body, edits: [{ object, property, factor }] }. A volume is null where FreeCAD fails.
"""
import json
import os
import time

import FreeCAD


def volume_of(body):
    is_sound = all(each.isValid() for each in body.Group if each.isDerivedFrom("PartDesign::Feature"))
    return body.Shape.Volume if is_sound and body.Shape.isValid() else None


def recompute(body):
    for each in body.Group:
        each.touch()
    body.Document.recompute()


def run(document, job):
    body = document.getObject(job["body"])
    stored = body.Shape.Volume
    # An import takes expressions as their values, so they must not follow the edit here either.
    for each in body.Group:
        for path, _ in each.ExpressionEngine:
            each.setExpression(path, None)
    document.recompute()
    start = time.process_time()
    recompute(body)
    result = {"stored": stored, "seconds": time.process_time() - start, "recomputed": volume_of(body), "volumes": []}
    for edit in job["edits"]:
        feature = document.getObject(edit["object"])
        value = getattr(feature, edit["property"]).Value
        setattr(feature, edit["property"], value * edit["factor"])
        document.recompute()
        result["volumes"].append(volume_of(body))
        setattr(feature, edit["property"], value)
    return result


documents = {}
with open(os.environ["JOBS"], encoding="utf-8") as file:
    jobs = json.load(file)
results = []
for job in jobs:
    if job["path"] not in documents:
        for open_document in documents.values():
            FreeCAD.closeDocument(open_document.Name)
        documents = {job["path"]: FreeCAD.openDocument(job["path"])}
    results.append(run(documents[job["path"]], job))
with open(os.environ["OUT"], "w", encoding="utf-8") as file:
    json.dump(results, file)
