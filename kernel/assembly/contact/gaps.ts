/** The contacts that two components had and no longer have. */
import { best, components } from '../../base/collections';
import { invert, type Mat4 } from '../../base/transform';
import { across, dot, norm, subtract, type Vec3 } from '../../base/vector';
import { type Datum, hasDirection, placeDatum } from '../datum';
import { type Contact, contactsBetween, type Placed, relativeOf } from './contacts';
import { type FitKind, PARALLEL, TOUCHING } from './fits';
import { overlapArea } from './overlap';
import { seatsOf } from './seats';

export interface LostContact {
  kind: FitKind;
  /** In mm, where the two surfaces still face each other. */
  distance?: number;
}

type Couple = [Placed, Placed];

/** The cosine of 5°. A contact that faces the same way to within that is still the same contact. */
const SAME_WAY = Math.cos(Math.PI / 36);

/** The contacts of a couple that make one joint: the planes that face one way, or all that share an axis. */
interface Joint {
  kind: FitKind;
  /** In the present coordinates of the first part. */
  datum: Datum;
  /** The least of its contacts. */
  clearance: number;
}

const isFlat = (kind: FitKind): boolean => kind === 'planes' || kind === 'tangent';

function alongOneWay(a: Joint, b: Joint): boolean {
  if (isFlat(a.kind) !== isFlat(b.kind)) return false;
  if (!hasDirection(a.datum) || !hasDirection(b.datum)) return true;
  const agreement = dot(a.datum.direction, b.datum.direction);
  return (a.datum.form === 'plane' && b.datum.form === 'plane' ? agreement : Math.abs(agreement)) > SAME_WAY;
}

const offAxis = (a: Joint, b: Joint): number => norm(across(subtract(a.datum.point, b.datum.point), a.datum.direction));

function jointsOf(contacts: Contact[], frame?: Mat4): Joint[] {
  const all = contacts.map(
    ({ kind, clearance, seats: [{ datum }] }): Joint => ({
      kind,
      clearance: kind === 'holes' ? Infinity : clearance,
      datum: frame ? placeDatum(frame, datum) : datum,
    }),
  );
  const isOne = (a: Joint, b: Joint): boolean => alongOneWay(a, b) && (isFlat(a.kind) || offAxis(a, b) <= TOUCHING);
  return components(all, (joint) => all.filter((other) => isOne(joint, other))).map(
    (same) => best(same, ({ clearance }) => -clearance) ?? same[0],
  );
}

/** How far the nearest planes that face each other along `normal` lie apart. Negative where they have passed. */
function planeGap([first, second]: Couple, normal: Vec3): number | undefined {
  const toA = relativeOf(first, second);
  const [ofA, ofB] = [first, second].map(({ part }) => {
    const seats = seatsOf(part.brep);
    return seats.near(seats.box).filter(({ datum }) => datum.form === 'plane');
  });
  const facing = ofA
    .filter(({ datum }) => dot(datum.direction, normal) > SAME_WAY)
    .flatMap((a) =>
      ofB.flatMap((b) => {
        const { point, direction } = placeDatum(toA, b.datum);
        const isOpposed = dot(direction, a.datum.direction) < -Math.cos(PARALLEL);
        return isOpposed ? [{ a, b, gap: dot(subtract(point, a.datum.point), a.datum.direction) }] : [];
      }),
    );
  return facing.sort((x, y) => Math.abs(x.gap) - Math.abs(y.gap)).find(({ a, b }) => overlapArea(a, b, toA) > 0)?.gap;
}

/** `pose` lays the first part as it is now onto the first part as it was. */
export function lostContacts(before: Couple, after: Couple, pose: Mat4): LostContact[] {
  const present = new Set(jointsOf(contactsBetween(...after)));
  const pairs = jointsOf(contactsBetween(...before), invert(pose)).map((joint) => ({
    joint,
    heirs: [...present]
      .filter((other) => alongOneWay(joint, other))
      .sort((a, b) => offAxis(joint, a) - offAxis(joint, b)),
  }));
  return pairs.flatMap(({ joint: { kind, datum, clearance }, heirs }): LostContact[] => {
    const heir = heirs.find((other) => present.delete(other));
    if (heir) {
      const isLooser = clearance <= TOUCHING && heir.clearance > TOUCHING;
      return isLooser ? [{ kind, distance: heir.kind === 'holes' ? undefined : heir.clearance }] : [];
    }
    return [{ kind, distance: kind === 'planes' ? planeGap(after, datum.direction) : undefined }];
  });
}
