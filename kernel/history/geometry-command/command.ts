/** The macro command that holds a feature as fixed geometry. This is a stored format. */
import type { Vec3 } from '../../base/vector';
import { NAME_TAG } from '../macro/commands';
import { childOf, makeNode, parseNumber, pointOf, textOf } from '../macro/fields';
import { FeatureError, type MacroNode } from '../macro/types';
import { METHODS, type Method } from './methods';
import type { Measures, Verification } from './verification';

export const GEOMETRY_TAG = 'SOLID_Create_Geometry_Feature';
const VERSION = '1';

/** What a feature did to the name of an earlier face, by splitting or merging it. */
export interface Renaming {
  from: string;
  to: string;
  /** Tells the pieces of a split face apart: a point on the piece's edge with the feature, which edits leave alone. */
  near?: Vec3;
}

export interface GeometryCommand {
  name: string;
  /** The features that it takes the place of, oldest first. */
  standsFor: string[];
  method: Method;
  filePath: string;
  renamings: Renaming[];
  /** When the file is BREP, which holds no names: those of its faces, in its order. Otherwise empty. */
  faceNames: string[];
  /** Other spellings of pattern copies' names, which later features use. */
  aliases: [alias: string, name: string][];
  verification: Verification;
  /** Of the solid before the feature; it tells that there was an edit where the measures do not. */
  layout?: Vec3;
}

const numberNode = (tag: string, value: number): MacroNode => makeNode(tag, String(Number(value.toPrecision(12))));
const pointNode = (tag: string, point: Vec3): MacroNode =>
  makeNode(
    tag,
    point.map((value) => numberNode('coordinates', Number(value.toFixed(10)))),
  );

function measuresNode(tag: string, { volume, area, centroid, bounds }: Measures): MacroNode {
  return makeNode(tag, [
    numberNode('volume', volume),
    numberNode('area', area),
    pointNode('centroid', centroid),
    pointNode('bounds_min', bounds.min),
    pointNode('bounds_max', bounds.max),
  ]);
}

export function writeCommand(command: GeometryCommand): MacroNode {
  const pair = (from: string, to: string): MacroNode[] => [makeNode('from', from), makeNode('to', to)];
  return makeNode(GEOMETRY_TAG, [
    makeNode(NAME_TAG, command.name),
    makeNode('version', VERSION),
    ...command.standsFor.map((name) => makeNode('stands_for', name)),
    makeNode('method', command.method),
    makeNode('file_path', command.filePath),
    ...command.renamings.map(({ from, to, near }) =>
      makeNode('rename_face', [...pair(from, to), ...(near ? [pointNode('near', near)] : [])]),
    ),
    ...command.faceNames.map((name) => makeNode('face_name', name)),
    ...command.aliases.map(([from, to]) => makeNode('alias', pair(from, to))),
    measuresNode('solid_before', command.verification.before),
    measuresNode('solid_after', command.verification.after),
    ...(command.layout ? [pointNode('layout_before', command.layout)] : []),
  ]);
}

/** The macro reader knows the spelling of a command's own fields only, so the case of deeper tags is evened out here. */
const inLowerCase = (node: MacroNode): MacroNode => ({
  ...node,
  tag: node.tag.toLowerCase(),
  children: node.children.map(inLowerCase),
});

const childrenOf = (node: MacroNode, tag: string): MacroNode[] => node.children.filter((child) => child.tag === tag);

function readMeasures(command: MacroNode, tag: string): Measures {
  const node = childOf(command, tag);
  if (!node) throw new FeatureError(`<${tag}> is missing`);
  const [volume, area] = ['volume', 'area'].map((key) => {
    const value = parseNumber(textOf(node, key));
    if (value === undefined) throw new FeatureError(`<${key}> must be a number`, { line: node.line });
    return value;
  });
  const bounds = { min: pointOf(node, 'bounds_min'), max: pointOf(node, 'bounds_max') };
  return { volume, area, centroid: pointOf(node, 'centroid'), bounds };
}

/** A sum over all faces, so the limit on a coordinate does not hold for it. */
function readLayout(command: MacroNode): Vec3 | undefined {
  const node = childOf(command, 'layout_before');
  const values = node?.children.map(({ text }) => parseNumber(text));
  if (values && (values.length !== 3 || values.includes(undefined))) {
    throw new FeatureError('<layout_before> needs three numbers', { line: node?.line });
  }
  return values as Vec3 | undefined;
}

export const standsFor = (command: MacroNode): string[] =>
  childrenOf(inLowerCase(command), 'stands_for').map(({ text }) => text);

export const methodOf = (command: MacroNode): Method | undefined =>
  METHODS.find((method) => method === textOf(inLowerCase(command), 'method').toLowerCase());

export function readCommand(written: MacroNode): GeometryCommand {
  const node = inLowerCase(written);
  if (parseNumber(textOf(node, 'version')) !== Number(VERSION)) {
    throw new FeatureError(`its <version> is "${textOf(node, 'version')}", and this release reads version ${VERSION}`);
  }
  const method = methodOf(node);
  if (!method) throw new FeatureError(`<method> must be one of ${METHODS.join(', ')}`);
  return {
    name: textOf(node, NAME_TAG),
    standsFor: standsFor(node),
    method,
    filePath: textOf(node, 'file_path'),
    renamings: childrenOf(node, 'rename_face').map((entry) => ({
      from: textOf(entry, 'from'),
      to: textOf(entry, 'to'),
      near: childOf(entry, 'near') && pointOf(entry, 'near'),
    })),
    faceNames: childrenOf(node, 'face_name').map(({ text }) => text),
    aliases: childrenOf(node, 'alias').map((entry) => [textOf(entry, 'from'), textOf(entry, 'to')]),
    verification: { before: readMeasures(node, 'solid_before'), after: readMeasures(node, 'solid_after') },
    layout: readLayout(node),
  };
}
