/**
 * Attachments. Where a sketch or a datum lies is read from its stored placement, so every mode of attachment is right.
 * Its support only says which face or plane it follows when an edit moves that.
 */
import { cross, norm } from '../../base/vector';
import { type Frame, footOn, heightOver, PRINCIPAL_PLANES } from '../macro/frame';
import { FeatureError } from '../macro/types';
import { planeOfFace } from '../replay/geometry';
import { facesOf } from '../solids/shapes';
import type { DocumentObject } from './document';
import { entitiesAt, faceFor, kindOfPart, pointOn, storedPart } from './locate';
import { type Link, numberProperty, supportsOf } from './properties';
import type { Stage, Translation } from './translation';

/** A plane that the macro can select. */
export interface Anchor {
  entity: string;
  /** As the replay has it. */
  frame: Frame;
  /** For a face: the stage at which the name holds. */
  stage?: Stage;
}

/** mm, and the sine of an angle. Placements are stored to twelve digits or more. */
const EXACT = 1e-8;

export const areParallel = (a: Frame, b: Frame): boolean => norm(cross(a.normal, b.normal)) < EXACT;
const isOriginFeature = ({ type }: DocumentObject): boolean => /^App::(Plane|Line|Point|Origin)$/.test(type);

function faceAnchor(translation: Translation, link: Link, frame?: Frame): Anchor | undefined {
  const { space } = translation;
  const stage = translation.stageOf(link.object);
  const solid = stage?.state.solid;
  if (!solid) return undefined;
  const isFace = kindOfPart(link) === 'face';
  // What stands on an edge or a vertex follows the face there that is parallel to it.
  const faces = isFace
    ? [faceFor(translation, solid, storedPart(translation, link)) ?? []].flat()
    : entitiesAt(space, solid, 'face', pointOn(translation, link)).map(({ faces }) => solid.faces[faces[0]]);
  return faces
    .flatMap(({ face, name }) =>
      [planeOfFace(space, face) ?? []].flat().map((frame) => ({ entity: name, frame, stage })),
    )
    .find((anchor) => isFace || (frame && areParallel(anchor.frame, frame)));
}

/** The links that place the object; none where it has been detached, though FreeCAD keeps them. */
const attachmentsOf = (object: DocumentObject): Link[] =>
  numberProperty(object, 'MapMode', 1) === 0 ? [] : supportsOf(object);

/** Whether an edit of this body can move the object: it is a sketch, a datum, a feature or a binder of one. */
const mayMove = (translation: Translation, object: DocumentObject): boolean =>
  /Sketch|Plane$|Line$|Point$|CoordinateSystem$/.test(object.type) ||
  [object, ...supportsOf(object).map((link) => link.object)].some((each) => translation.stageOf(each));

function parentOf(
  translation: Translation,
  object: DocumentObject,
  frame: Frame,
  seen: DocumentObject[],
): Anchor | undefined {
  const links = attachmentsOf(object).filter((link) => !isOriginFeature(link.object) && !seen.includes(link.object));
  for (const link of links.filter(({ object }) => mayMove(translation, object))) {
    try {
      const anchor =
        kindOfPart(link) && translation.stageOf(link.object)
          ? faceAnchor(translation, link, frame)
          : planeOf(translation, link.object, [...seen, object]);
      if (anchor) return anchor;
    } catch (error) {
      // A support that FreeCAD has lost leaves the object where it was, there as here.
      if (!(error instanceof FeatureError)) throw error;
    }
  }
  if (links.length > 0) translation.notes.push(`${object.label} stays in place when what it is attached to moves`);
  return undefined;
}

/** The plane of `frame`, which follows `parent`. With `always` it is a datum plane even where the parent would do. */
export function planeAt(
  translation: Translation,
  name: () => string,
  frame: Frame,
  parent?: Anchor,
  always = false,
): Anchor {
  const principals = Object.entries(PRINCIPAL_PLANES).map(([entity, frame]): Anchor => ({ entity, frame }));
  const base = (parent ? [parent] : principals).find((each) => areParallel(each.frame, frame));
  const height = base ? heightOver(base.frame, frame.origin) : 0;
  const distance = Math.abs(height) < EXACT ? 0 : Math.abs(height);
  if (base && distance === 0 && !always) return base;
  const attachment = parent && { attached_to: parent.entity, attached_at: footOn(parent.frame, frame.origin) };
  const { name: entity, plane } = translation.addSupport(
    base
      ? {
          tag: 'CONSTRAINTS_Create_3DReference_OffsetPlanes',
          name: name(),
          values: { selected_object: base.entity, distance, flip: distance > 0 && height < 0 },
        }
      : {
          tag: 'CONSTRAINTS_Create_3DReference_OffsetPlanes2',
          name: name(),
          values: { origin: frame.origin, xdirection: frame.x, ydirection: frame.y, flip: false, ...attachment },
        },
    parent?.stage,
  );
  return { entity, frame: plane as Frame };
}

/** The XY plane of a sketch, a datum or a primitive. `seen` holds the objects that are waiting for it. */
export function planeOf(translation: Translation, object: DocumentObject, seen: DocumentObject[] = []): Anchor {
  return translation.once(object, 'plane', () => {
    const frame = translation.frameOf(object);
    const isDatum = /^Part(Design::|::Datum)Plane$/.test(object.type);
    const name = (): string => translation.nameOf(object, isDatum || isOriginFeature(object) ? '' : 'plane');
    return planeAt(translation, name, frame, parentOf(translation, object, frame, seen), isDatum);
  });
}

/** The plane of a flat face, or of a whole object. Undefined for a curved face. */
export function linkedPlane(translation: Translation, link: Link, user: DocumentObject): Anchor | undefined {
  const { space } = translation;
  const isDatum = /Plane$|Sketch/.test(link.object.type);
  if (isDatum || (kindOfPart(link) !== 'face' && !link.object.type.includes('Binder')))
    return planeOf(translation, link.object);
  const anchor = faceAnchor(translation, link);
  if (anchor) return anchor;
  const [face] = facesOf(space, storedPart(translation, link));
  const frame = face && planeOfFace(space, face);
  if (!frame) return undefined;
  translation.notes.push(`the plane of ${link.object.label} stays in place when that moves`);
  return planeAt(translation, () => translation.freshName(`${user.label} plane`), frame);
}

/** What the next solid feature selects to mean the plane. A face of an earlier stage is held by a datum plane. */
export function selectable(translation: Translation, anchor: Anchor, user: DocumentObject): string {
  if (!anchor.stage || anchor.stage === translation.latest) return anchor.entity;
  return planeAt(translation, () => translation.freshName(`${user.label} plane`), anchor.frame, anchor, true).entity;
}
