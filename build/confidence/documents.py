"""Writes seeded FreeCAD documents of made-up machine parts, so that the fit sees more kinds of part than people published.

    OUT=dir [COUNT=48] freecadcmd documents.py

Every size and place is a cell of a spreadsheet, which is what the maker of revision pairs edits.
"""
import math
import os
import random

import FreeCAD
from FreeCAD import Placement, Rotation, Vector


class Design:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.doc = FreeCAD.newDocument()
        self.sheet = self.doc.addObject('Spreadsheet::Sheet', 'Sizes')
        self.body = self.doc.addObject('PartDesign::Body', 'Body')
        self.cells = 0

    def size(self, low, high):
        """A new cell, as an expression."""
        self.cells += 1
        cell, alias = 'A%d' % self.cells, 'size%d' % self.cells
        self.sheet.set(cell, '%g' % round(self.random.uniform(low, high), 1))
        self.sheet.setAlias(cell, alias)
        return 'Sizes.' + alias

    def place(self, extent):
        """A position along an extent: from its start, from its end, or in proportion."""
        way = self.random.randrange(3)
        if way == 0:
            return self.size(6, 30)
        if way == 1:
            return '%s - %s' % (extent, self.size(6, 30))
        return '%s * %.2f' % (extent, self.random.uniform(.2, .8))

    def keep(self, feature):
        """Takes the newest feature back unless it changed the solid and left it whole."""
        feature.Refine = True
        self.doc.recompute()
        base, shape = feature.BaseFeature, feature.Shape
        whole = feature.isValid() and len(shape.Solids) == len(shape.Shells) == 1 and shape.isValid()
        if whole and (not base or abs(base.Shape.Volume - shape.Volume) > 1e-3):
            return feature
        self.body.removeObject(feature)
        self.doc.removeObject(feature.Name)
        self.body.Tip = base
        return None

    def primitive(self, kind, at, turn=Rotation(), **sizes):
        feature = self.body.newObject('PartDesign::' + kind, kind)
        feature.Placement = Placement(Vector(), turn)
        for axis, value in zip('xyz', at):
            feature.setExpression('.Placement.Base.' + axis, value)
        for name, value in sizes.items():
            feature.setExpression(name, value)
        return self.keep(feature)

    def origin(self, role):
        return next(each for each in self.body.Origin.OriginFeatures if each.Role == role), ['']

    def pattern(self, kind, originals, **properties):
        if not all(originals):
            return
        feature = self.body.newObject('PartDesign::' + kind, kind)
        feature.Originals = originals
        for name, value in properties.items():
            setattr(feature, name, value)
        self.body.Tip = feature
        self.keep(feature)

    def blend(self):
        """Rounds or chamfers up to four edges of one length."""
        base = self.body.Tip
        length = self.random.choice(base.Shape.Edges).Length
        edges = ['Edge%d' % n for n, edge in enumerate(base.Shape.Edges, 1) if abs(edge.Length - length) < 1e-6]
        kind, size = self.random.choice([('Fillet', 'Radius'), ('Chamfer', 'Size')])
        feature = self.body.newObject('PartDesign::' + kind, kind)
        feature.Base = (base, edges[:4])
        setattr(feature, size, round(self.random.uniform(.5, 2), 1))
        self.keep(feature)


def hole(d, x, y, top):
    """Through or blind, and now and then with a counterbore or a pocket for a nut."""
    radius = d.size(1.5, 4)
    bottom = '-1' if d.random.random() < .7 else '%s - %s' % (top, d.size(3, 7))
    features = [d.primitive('SubtractiveCylinder', (x, y, bottom), Radius=radius, Height='200')]
    seat, chance = (x, y, '%s - %s' % (top, d.size(1.5, 2.5))), d.random.random()
    if chance < .4:
        features.append(d.primitive('SubtractiveCylinder', seat, Radius=d.size(4.5, 6), Height='200'))
    elif chance < .5:
        features.append(d.primitive('SubtractivePrism', seat, Circumradius=d.size(5, 6), Height='200'))
    return features


def block(d):
    length, width, height = d.size(60, 110), d.size(40, 70), d.size(10, 28)
    d.primitive('AdditiveBox', '000', Length=length, Width=width, Height=height)
    for _ in range(d.random.randint(6, 10)):
        x, y, floor = d.place(length), d.place(width), '%s - %s' % (height, d.size(2, 8))
        kind = d.random.choice('hole hole row pocket slot notch boss rib wall cross blend blend'.split())
        if kind == 'hole':
            hole(d, x, y, height)
        elif kind == 'row':
            d.pattern('LinearPattern', hole(d, d.size(7, 14), y, height), Direction=d.origin('X_Axis'),
                      Length=d.random.randint(28, 44), Occurrences=d.random.randint(2, 4))
        elif kind == 'pocket':
            d.primitive('SubtractiveBox', (x, y, floor), Length=d.size(6, 24), Width=d.size(5, 16), Height='200')
        elif kind == 'slot':
            d.primitive('SubtractiveBox', (x, '-1', floor), Length=d.size(3, 12), Width='200', Height='200')
        elif kind == 'notch':
            d.primitive('SubtractiveBox', (x, '-1', '-1'), Length=d.size(5, 18), Width=d.size(5, 14), Height='200')
        elif kind == 'boss':
            d.primitive('AdditiveCylinder', (x, y, height), Radius=d.size(4, 9), Height=d.size(3, 12))
        elif kind == 'rib':
            d.primitive('AdditiveBox', (x, y, height), Length=d.size(3, 20), Width=d.size(3, 14), Height=d.size(3, 12))
        elif kind == 'wall':
            d.primitive('AdditiveBox', (x, '0', height), Length=d.size(4, 10), Width=width, Height=d.size(8, 25))
        elif kind == 'cross':
            level = '%s * %.2f' % (height, d.random.uniform(.3, .7))
            d.primitive('SubtractiveCylinder', ('-1', y, level), Rotation(Vector(0, 1, 0), 90),
                        Radius=d.size(1.5, 3.5), Height='200')
        else:
            d.blend()


def flange(d):
    radius, height = d.size(32, 50), d.size(8, 16)
    d.primitive('AdditiveCylinder', '000', Radius=radius, Height=height)
    d.primitive('AdditiveCylinder', ('0', '0', height), Radius=d.size(13, 18), Height=d.size(8, 25))
    d.primitive('SubtractiveCylinder', ('0', '0', '-1'), Radius=d.size(4, 7), Height='200')
    for kind in d.random.sample('bolts bolts seat keyway flat slit notches cross blend blend'.split(), 6):
        around = dict(Axis=d.origin('Z_Axis'), Angle=360, Occurrences=d.random.randint(3, 6))
        if kind == 'bolts':
            angle, pitch = d.random.uniform(0, math.pi), '(%s - %s)' % (radius, d.size(7, 11))
            x, y = ('%s * %.6f' % (pitch, part(angle)) for part in (math.cos, math.sin))
            d.pattern('PolarPattern', hole(d, x, y, height), **around)
        elif kind == 'notches':
            notch = d.primitive('SubtractiveBox', ('%s - %s' % (radius, d.size(2, 5)), '-2', '-1'),
                                Length='20', Width=d.size(3, 6), Height='200')
            d.pattern('PolarPattern', [notch], **around)
        elif kind == 'seat':
            d.primitive('SubtractiveCylinder', ('0', '0', '-1'), Radius=d.size(8, 11), Height=d.size(4, 8))
        elif kind == 'keyway':
            d.primitive('SubtractiveBox', ('0', '-1.5', '-1'), Length=d.size(8, 10), Width='3', Height='200')
        elif kind == 'flat':
            d.primitive('SubtractiveBox', ('-100', '%s - %s' % (radius, d.size(2, 6)), '-1'),
                        Length='200', Width='50', Height='200')
        elif kind == 'slit':
            d.primitive('SubtractiveBox', ('-100', '-1', '%s + %s' % (height, d.size(1, 5))),
                        Length='200', Width=d.size(1.5, 3), Height='200')
        elif kind == 'cross':
            d.primitive('SubtractiveCylinder', ('0', '100', '%s + %s' % (height, d.size(3, 6))),
                        Rotation(Vector(1, 0, 0), 90), Radius=d.size(1.2, 2.5), Height='200')
        else:
            d.blend()


for seed in range(int(os.environ.get('COUNT', 48))):
    design = Design(seed)
    family = flange if seed % 3 == 2 else block
    family(design)
    design.doc.recompute()
    design.doc.saveAs(os.path.join(os.environ['OUT'], '%s_%02d.FCStd' % (family.__name__, seed)))
    FreeCAD.closeDocument(design.doc.Name)
