/** Persistent names in the user's words. */
import {
  END_CAP,
  type EntityName,
  type FaceName,
  fromField,
  INSTANCE_FIELD,
  nestedIn,
  type OriginKind,
  parseName,
  START_CAP,
  splitBasic,
} from './grammar';
import { isBlend } from './lineage';

interface ExplainedField {
  /** As the name has it. */
  text: string;
  meaning: string;
}

const CAPS: Record<string, string> = { [START_CAP]: 'start cap', [END_CAP]: 'end cap' };
const ORIGINS: Record<OriginKind, string> = {
  Extrude: 'Made by extruding',
  Revolve: 'Made by revolving',
  Sweep: 'Made by sweeping',
  Loft: 'Made by lofting',
  Hole: 'Made by a hole',
  Fillet: 'Made by a fillet',
  Chamfer: 'Made by a chamfer',
  Pattern: 'Copied by a pattern',
  Shell: 'Inner wall of a shell',
  Draft: 'Tilted by a draft',
  Offset: 'Moved by an offset',
  Brep: 'Imported',
};

const partText = (field: string): string => (Object.hasOwn(CAPS, field) ? CAPS[field] : fromField(field));

function basicLabel(basic: string): string {
  const { fields, kind } = splitBasic(basic);
  const source = fields.slice(1, 4).map(nestedIn).find(Boolean);
  const feature = fromField(fields[0]);
  if (source) return `${feature} of ${shortName(source)}`;
  if (isBlend(kind)) return `${feature} at ${partText(fields[2])} and ${partText(fields[4])}`;
  const along = kind === 'Sweep' && fields[4] !== '0' ? ` along ${fromField(fields[4])}` : '';
  const copy = kind === 'Pattern' ? `, copy ${fromField(fields[INSTANCE_FIELD])}` : '';
  const at = kind === 'Hole' && fields[1] !== '0' ? ` at ${fromField(fields[1])}` : '';
  return `${feature} ${partText(fields[2])}${at}${along}${copy}`;
}

export function faceLabel({ basic, place, total, merged }: FaceName): string {
  return basicLabel(basic) + (total ? `, piece ${place} of ${total}` : '') + (merged.length > 0 ? ' (merged)' : '');
}

/** "Pad1 end cap | Pad1 Line2". Text that is no persistent name stays as it is. */
export function shortName(text: string): string {
  const name = parseName(text);
  if (!name) return text;
  return [...new Set(name.faces.map(faceLabel))].join(' | ') + (name.total ? ` (${name.place} of ${name.total})` : '');
}

function instanceMeaning(field: string): string {
  const [, column, row] = /(?:^|\/)(\d+)\.(\d+)$/.exec(field) ?? [];
  if (column) return `Copy ${column} along the columns and ${row} along the rows`;
  return field.includes('/') ? 'Copy number, with the pattern that made it' : 'Copy number';
}

function fieldMeaning(kind: OriginKind, fields: readonly string[], index: number): string {
  const field = fields[index];
  const nested = nestedIn(field);
  if (index === 0) return 'Feature';
  if (nested) return `From ${shortName(nested)}`;
  const isInstance = index === INSTANCE_FIELD && fields.length === INSTANCE_FIELD + 1;
  if (field === '0') return isInstance ? 'Not a copy' : 'Not used';
  if (isInstance || (index === fields.length - 1 && index > INSTANCE_FIELD + 1 && index % 2 === 1))
    return instanceMeaning(field);
  if (isBlend(kind)) return index % 2 === 1 ? 'Feature of a blended face' : `Which face of it: ${partText(field)}`;
  if (Object.hasOwn(CAPS, field)) return `The ${CAPS[field]}`;
  if (kind === 'Hole' && index === 1) return 'Curve that places it';
  if (fields[1] === '0' || kind === 'Hole') return 'Which face of it';
  const second = kind === 'Loft' ? 'last section' : 'path';
  return (
    ['Sketch', 'Curve of that sketch', `Sketch of the ${second}`, `Curve of the ${second}`][index - 1] ?? 'Not used'
  );
}

/** Every field of a face's name, in order; a run of unused fields is one entry. */
export function explainFace({ basic, place, total, merged }: FaceName): ExplainedField[] {
  const { fields, kind } = splitBasic(basic);
  const explained: ExplainedField[] = [];
  fields.forEach((text, index) => {
    const [meaning, last] = [fieldMeaning(kind, fields, index), explained.at(-1)];
    if (meaning === 'Not used' && last?.meaning === meaning) last.text += `,${text}`;
    else explained.push({ text, meaning });
  });
  return [
    ...explained,
    { text: `${kind}Feature`, meaning: ORIGINS[kind] },
    {
      text: `${place},${total}`,
      meaning: total ? `Piece ${place} of ${total}, from the highest x, y, z` : 'Not split',
    },
    merged.length > 0
      ? { text: `${merged.length}`, meaning: 'Faces merged into it' }
      : { text: '0;0', meaning: 'Not merged' },
    ...merged.map((parent) => ({ text: parent, meaning: `Merged in: ${basicLabel(parent)}` })),
  ];
}

/** What an edge's or vertex's name says beyond its faces. */
export function explainJoin({ faces, place, total }: EntityName): string | null {
  if (faces.length === 1) return null;
  const distinct = new Set(faces.map(faceLabel)).size;
  const what =
    faces.length > 2
      ? 'A vertex goes by the faces around it'
      : distinct === 1
        ? 'A seam has its face twice'
        : 'An edge goes by its two faces';
  return `${what}.${total ? ` ${total} have the same faces; @${place},${total} says which.` : ''}`;
}
