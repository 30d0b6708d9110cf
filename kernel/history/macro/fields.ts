/** Typed reading of a command's children. A missing or malformed one is a `FeatureError` with its line. */
import { norm, unit, type Vec3 } from '../../base/vector';
import { NAME_TAG, specOf } from './commands';
import { FeatureError, type MacroNode } from './types';

/** mm or degrees. Beyond this the kernel's fixed tolerance drowns in rounding. */
const LARGEST_NUMBER = 1e7;
const NUMBER = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i;
const FLAGS = new Map(Object.entries({ 0: false, 1: true, false: false, true: true }));

/** Takes a decimal comma too. Undefined for anything else. */
export function parseNumber(text: string): number | undefined {
  const plain = text.trim().replace(/^\u2212/, '-');
  return NUMBER.test(plain) ? Number(plain.replace(',', '.')) + 0 : undefined;
}

export const parseFlag = (text: string): boolean | undefined =>
  FLAGS.get(String(parseNumber(text) ?? text.trim().toLowerCase()));

export const makeNode = (tag: string, content: string | MacroNode[]): MacroNode =>
  typeof content === 'string'
    ? { tag, text: content, children: [], line: 0 }
    : { tag, text: '', children: content, line: 0 };

export const childOf = (node: MacroNode, tag: string): MacroNode | undefined =>
  node.children.find((child) => child.tag === tag);

export const textOf = (node: MacroNode, tag: string): string => childOf(node, tag)?.text ?? '';
export const nameOf = (command: MacroNode): string => textOf(command, NAME_TAG);

function required(node: MacroNode, tag: string): MacroNode {
  const child = childOf(node, tag);
  if (!child) throw new FeatureError(`<${tag}> is missing`, { line: node.line });
  return child;
}

function numberIn({ text, line }: MacroNode, tag: string): number {
  const value = parseNumber(text);
  if (value === undefined) throw new FeatureError(`<${tag}> must be a number, not "${text}"`, { line });
  if (Math.abs(value) > LARGEST_NUMBER)
    throw new FeatureError(`<${tag}> is ${text}; the limit is ${LARGEST_NUMBER.toLocaleString('en')}`, { line });
  return value;
}

export function numberOf(node: MacroNode, tag: string, fallback?: number): number {
  return fallback !== undefined && !childOf(node, tag) ? fallback : numberIn(required(node, tag), tag);
}

export function positiveOf(node: MacroNode, tag: string): number {
  const value = numberOf(node, tag);
  if (value <= 0) throw new FeatureError(`<${tag}> must be more than 0, not ${value}`);
  return value;
}

/** Pattern counts include the original, so an absent count, or 0 for an unused direction, is 1. */
export function countOf(node: MacroNode, tag: string): number {
  const value = numberOf(node, tag, 1);
  if (!Number.isInteger(value) || value < 0) throw new FeatureError(`<${tag}> must be a whole number, not ${value}`);
  return Math.max(value, 1);
}

export function flagOf(node: MacroNode, tag: string, fallback = false): boolean {
  const child = childOf(node, tag);
  const flag = child ? parseFlag(child.text) : fallback;
  if (flag === undefined)
    throw new FeatureError(`<${tag}> must be 0 or 1, not "${child?.text}"`, { line: child?.line });
  return flag;
}

/** The first word of the choice when the child is absent. */
export function choiceOf(command: MacroNode, tag: string): string {
  const words = specOf(command.tag)?.fields[tag] as readonly string[];
  const child = childOf(command, tag);
  if (!child) return words[0];
  if (words.includes(child.text)) return child.text;
  throw new FeatureError(`<${tag}> must be one of ${words.join(', ')}, not "${child.text}"`, { line: child.line });
}

export function vectorOf({ tag, children, line }: MacroNode): Vec3 {
  if (children.length !== 3) throw new FeatureError(`<${tag}> needs three <coordinates>`, { line });
  return children.map((child) => numberIn(child, tag)) as Vec3;
}

export const pointOf = (node: MacroNode, tag: string): Vec3 => vectorOf(required(node, tag));

export function directionOf(node: MacroNode, tag: string): Vec3 {
  const vector = pointOf(node, tag);
  if (norm(vector) === 0) throw new FeatureError(`<${tag}> has no length`, { line: childOf(node, tag)?.line });
  return unit(vector);
}

export const radiansOf = (degrees: number): number => (degrees * Math.PI) / 180;

/** Puts the child's text and children in place of those of its namesake, which keeps its line and comments. */
export function withChild(node: MacroNode, { tag, text, children }: MacroNode): MacroNode {
  const old = childOf(node, tag);
  return { ...node, children: node.children.map((child) => (child === old ? { ...child, text, children } : child)) };
}

/** Coordinates that are not given stay as they are. */
export function withPoint(node: MacroNode, tag: string, coordinates: readonly string[]): MacroNode {
  const texts = [0, 1, 2].map((axis) => coordinates[axis] ?? childOf(node, tag)?.children[axis]?.text ?? '0');
  return withChild(
    node,
    makeNode(
      tag,
      texts.map((text) => makeNode('coordinates', text)),
    ),
  );
}
