/** The named sets of faces of both models, as faces of the after model. */
import { ascending, distinct, groupBy, groupByKeys } from '../../../base/collections';
import { SIDES } from '../../../base/pair';
import { Counterparts, isOpen } from '../../../compare/attachments/counterparts';
import { attachmentMatchesOf } from '../../../compare/attachments/of-comparison';
import { ancestorsOf } from '../../../compare/ids/format';
import { readIdentities } from '../../../compare/ids/reading';
import { brepsOf, type Comparison } from '../../../compare/review/comparison';
import { noTargets } from '../../../model/attachments/types';

export interface FaceList {
  name: string;
  faces: number[];
  /** A face of it is in an open question, so the list may be wrong or short. */
  open: boolean;
  /** A face of it was deleted. */
  reduced: boolean;
}

/** An ID names the pieces of its face too, through any number of revisions. */
function ofFaceNames(comparison: Comparison): FaceList[] {
  const breps = brepsOf(comparison.models);
  const counterparts = new Counterparts(breps, comparison.matching);
  return SIDES.flatMap((side) => {
    const readings = readIdentities(breps[side]).face;
    const namesOf = (face: number): string[] => {
      const reading = readings[face];
      return reading ? [reading.id, ...reading.names, ...ancestorsOf(reading)] : [];
    };
    return [...groupByKeys(readings.keys(), namesOf)].map(([name, faces]) => {
      const doubted = faces.some((face) => readings[face]?.unconfirmed);
      if (side === 'after') return { name, faces, open: doubted, reduced: false };
      const on = { ...noTargets(), face: faces };
      const matches = counterparts.matchesOf('before', on);
      return {
        name,
        faces: counterparts.settled(on).face,
        open: doubted || matches.some(isOpen),
        reduced: matches.some(({ after }) => after.length === 0),
      };
    });
  });
}

function ofAttachments(comparison: Comparison): FaceList[] {
  const { bodies } = comparison.models.after.brep;
  return attachmentMatchesOf(comparison).flatMap((match) => {
    const [item, place] = [match.after ?? match.before, match.after ?? match.landing];
    if (!item || !place || (item.kind !== 'layer' && item.kind !== 'set') || match.decision === 'drop') return [];
    const faces = [...place.on.face, ...place.bodies.flatMap((body) => bodies[body].faces)];
    const isOfFaces = faces.length > 0 || item.on.edge.length + item.on.vertex.length === 0;
    return isOfFaces ? { name: item.name, faces, open: match.carry === 'review', reduced: match.reduced === true } : [];
  });
}

/** Whatever bears one name is one list. */
export function faceListsOf(comparison: Comparison): FaceList[] {
  const byName = groupBy([...ofAttachments(comparison), ...ofFaceNames(comparison)], ({ name }) => name);
  return [...byName].map(([name, lists]) => ({
    name,
    faces: ascending(distinct(lists.flatMap(({ faces }) => faces))),
    open: lists.some(({ open }) => open),
    reduced: lists.some(({ reduced }) => reduced),
  }));
}
