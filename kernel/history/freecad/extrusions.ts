/** Pads and pockets. */
import { transformDirection } from '../../base/transform';
import { cross, dot, mean, norm, scale, type Vec3 } from '../../base/vector';
import { takeVec3 } from '../../occt/convert';
import type { Values } from '../macro/compose';
import { pointAlong } from '../macro/curves';
import { type Frame, inSpace, PARALLEL } from '../macro/frame';
import { FeatureError } from '../macro/types';
import { planeOfFace, toDirection, toPoint } from '../replay/geometry';
import type { DocumentObject } from './document';
import { entitiesAt, faceFor, kindOfPart, NEAR, namesFor, pointOn, storedPart } from './locate';
import { linkedPlane, selectable } from './planes';
import { flagProperty, type Link, linksOf, numberProperty, vectorProperty } from './properties';
import { profileLinks, readingsOf, sketchOf } from './sketches';
import type { Command, Translation } from './translation';

/** The choices of `Type`. The second is "through all" for a pocket. */
const [LENGTH, UP_TO_LAST, UP_TO_FIRST, UP_TO_FACE, TWO_LENGTHS] = [0, 1, 2, 3, 4];
/** The choices of `SideType`, which took over from `Midplane` and "two lengths" in FreeCAD 1.1. */
const [TWO_SIDES, SYMMETRIC] = [1, 2];
/** mm. Farther than any model reaches. */
const FAR = 1e7;

interface Profile {
  values: Values;
  frame: Frame;
  middle: Vec3;
}

/** One way out of the profile's plane. */
interface End {
  condition: string;
  depth: number;
  face?: string;
  offset?: number;
  taper?: number;
}

const NO_END: End = { condition: 'Dimension', depth: 0 };

function* profilesOf(translation: Translation, feature: DocumentObject): Iterable<Profile> {
  const links = profileLinks(feature);
  if (links.length > 0 && translation.stageOf(links[0].object) && links.every((link) => kindOfPart(link) === 'face')) {
    const faces = links.map((link) => faceFor(translation, translation.solid, storedPart(translation, link)));
    const frame = faces.every(Boolean) && faces[0] && planeOfFace(translation.space, faces[0].face);
    if (frame)
      yield { values: { profile_faces: namesFor(translation, links) }, frame, middle: pointOn(translation, links[0]) };
  }
  for (const reading of readingsOf(links)) {
    const { name, frame, curves } = sketchOf(translation, reading);
    const middle = mean(curves.flatMap((curve) => [0.25, 0.75].map((at) => inSpace(frame, pointAlong(curve, at)))));
    yield { values: { profile_sketch: name }, frame, middle };
  }
}

/** The faces that a ray from the middle of the profile meets, nearest first. */
function facesAhead({ space, solid }: Translation, from: Vec3, direction: Vec3): string[] {
  const { oc, own } = space;
  const ray = own(new oc.IntCurvesFace_ShapeIntersector());
  ray.Load(solid.shape, NEAR / 100);
  ray.Perform_1(own(new oc.gp_Lin_3(toPoint(space, from), toDirection(space, direction))), NEAR, FAR);
  const hits = Array.from({ length: ray.NbPnt() }, (_, index) => index + 1);
  return hits
    .sort((a, b) => ray.WParameter(a) - ray.WParameter(b))
    .flatMap((hit) => entitiesAt(space, solid, 'face', takeVec3(ray.Pnt(hit)))[0]?.name ?? []);
}

function limitOf(translation: Translation, feature: DocumentObject, links: Link[]): string {
  if (links.length !== 1) throw new FeatureError(`it runs up to ${links.length} faces`);
  const plane = linkedPlane(translation, links[0], feature);
  return plane ? selectable(translation, plane, feature) : namesFor(translation, links)[0];
}

/** `side` is the suffix of the properties: none for the first side, `2` for the second. */
function endsOf(translation: Translation, feature: DocumentObject, side: '' | '2', from: Vec3, direction: Vec3): End[] {
  const type = numberProperty(feature, `Type${side}`);
  const [offset, taper] = ['Offset', 'TaperAngle'].map((name) => numberProperty(feature, name + side) || undefined);
  const upTo = (face: string): End => ({ condition: 'UpToFace', depth: 0, face, offset });
  if (type === LENGTH || type === TWO_LENGTHS)
    return [{ condition: 'Dimension', depth: numberProperty(feature, `Length${side}`), taper }];
  const through: End = { condition: 'ThroughAll', depth: 0 };
  if (type === UP_TO_LAST && feature.type === 'PartDesign::Pocket')
    return taper ? [{ ...through, taper }, through] : [through];
  if (type !== UP_TO_LAST && type !== UP_TO_FIRST) {
    const links = linksOf(feature, `${type === UP_TO_FACE ? 'UpToFace' : 'UpToShape'}${side}`);
    return links.length === 1 && (type === UP_TO_FACE || links[0].part)
      ? [upTo(limitOf(translation, feature, links))]
      : [{ condition: 'ThroughNext', depth: 0 }, through];
  }
  const faces = facesAhead(translation, from, direction);
  const found = (type === UP_TO_FIRST ? faces.slice(0, 1) : faces.slice(-1)).map(upTo);
  if (offset) return found;
  return type === UP_TO_FIRST ? [{ condition: 'ThroughNext', depth: 0 }, ...found] : [...found, through];
}

const valuesOf = (which: 'start' | 'end', end: End, stretch: number): Values => ({
  [`${which}_depth`]: end.depth * stretch,
  [`${which}_condition`]: end.condition,
  [`${which}_face`]: end.face,
  [`${which}_offset`]: end.offset,
  [`${which}_taper`]: end.taper,
});

function endPairs(translation: Translation, feature: DocumentObject, from: Vec3, direction: Vec3): [End, End][] {
  const [type, sideType] = [numberProperty(feature, 'Type'), numberProperty(feature, 'SideType')];
  const firsts = endsOf(translation, feature, '', from, direction);
  if (type === TWO_LENGTHS || sideType === TWO_SIDES) {
    const seconds = endsOf(translation, feature, '2', from, scale(direction, -1));
    return firsts.flatMap((first) => seconds.map((second): [End, End] => [first, second]));
  }
  const isSymmetric = sideType === SYMMETRIC || flagProperty(feature, 'Midplane');
  return firsts.map((first) => {
    const half = { ...first, depth: first.depth / 2 };
    return isSymmetric && !first.face && first.condition !== 'ThroughNext' ? [half, half] : [first, NO_END];
  });
}

/** The direction, where it is not the normal, and the depth square to the profile for each mm of its length. */
function slantOf(
  translation: Translation,
  feature: DocumentObject,
  { normal }: Frame,
): { along?: Vec3; stretch: number } {
  const [axis] = linksOf(feature, 'ReferenceAxis');
  const isChosen = flagProperty(feature, 'UseCustomVector') || (axis && axis.part !== 'N_Axis');
  const along = transformDirection(translation.toModel, vectorProperty(feature, 'Direction'));
  if (!isChosen || norm(cross(along, normal)) < PARALLEL) return { stretch: 1 };
  return { along, stretch: flagProperty(feature, 'AlongSketchNormal') ? 1 : Math.abs(dot(along, normal)) };
}

export function* translateExtrusion(translation: Translation, feature: DocumentObject): Iterable<Command[]> {
  const cut = feature.type === 'PartDesign::Pocket';
  const tag = cut ? 'SOLID_Create_Cut_Extrude' : 'SOLID_Create_Protrusion_Extrude';
  const reversed = flagProperty(feature, 'Reversed');
  for (const { values, frame, middle } of profilesOf(translation, feature)) {
    const { along, stretch } = slantOf(translation, feature, frame);
    const opposed = along !== undefined && dot(along, frame.normal) < 0 !== cut;
    // The other way comes second: versions differ in when they heed `Reversed`, and in which way a face looks.
    for (const flip of [reversed !== opposed, reversed === opposed]) {
      const ahead = along ? scale(along, Math.sign(dot(along, frame.normal))) : frame.normal;
      for (const [start, end] of endPairs(translation, feature, middle, scale(ahead, cut === flip ? 1 : -1))) {
        const ends = { ...valuesOf('start', start, stretch), ...valuesOf('end', end, stretch) };
        // Versions also differ in which way a taper leans the holes of a profile.
        for (const widen_holes of start.taper || end.taper ? [undefined, true] : [undefined]) {
          const all = { ...values, ...ends, flip, widen_holes, extrude_direction: along };
          yield [{ tag, name: translation.nameOf(feature), values: all }];
        }
      }
    }
  }
}
