/** Edits of a macro. Each gives a new macro that shares whatever it left alone. */
import { InputError } from '../../base/errors';
import { asField, isNumbered, parseName } from '../naming/grammar';
import { NAME_TAG, SUPPRESSED_TAG, specOf, takesSeveral } from './commands';
import { featuresOf, SURROUNDINGS_TAG } from './features';
import { childOf, makeNode, nameOf, parseFlag, parseNumber, textOf, withChild, withPoint } from './fields';
import type { Parameter } from './parameters';
import { withSurroundings } from './pins';
import { movePoint } from './sketch-edit';
import type { Feature, Macro, MacroNode } from './types';
import { sameWord } from './xml';

const withCommands = (macro: Macro, children: MacroNode[]): Macro => ({ ...macro, children });

export const withCommand = (macro: Macro, index: number, command: MacroNode): Macro =>
  withCommands(
    macro,
    macro.children.map((each, at) => (at === index ? command : each)),
  );

/** The value as the macro should hold it, or an `InputError` that says what it must be. */
function checked({ tag, field }: Parameter, text: string): string {
  const refuse = (what: string): never => {
    throw new InputError(`${tag} must be ${what}, not "${text}".`);
  };
  if (typeof field !== 'string')
    return field.find((word) => sameWord(word, text.trim())) ?? refuse(`one of ${field.join(', ')}`);
  if (field === 'flag') return String(Number(parseFlag(text) ?? refuse('0 or 1')));
  const value = parseNumber(text);
  if (value === undefined || !Number.isFinite(value)) return refuse('a number');
  return field === 'count' && !(Number.isInteger(value) && value > 0) ? refuse('a whole number from 1') : String(value);
}

const COUNTS: Record<string, string> = { column_number: 'row_number', angle_number: 'radial_number' };

/**
 * Plain instance numbers run along a pattern's columns or, when it has only one, along its rows. Before an edit changes
 * which, later references to its copies are rewritten as column.row, which means the same copy either way.
 */
function pinInstances(macro: Macro, { command, tag }: Parameter, value: string): Macro {
  const pattern = macro.children[command];
  const many = (count: string): boolean => (parseNumber(count) ?? 1) > 1;
  const wasColumns = many(textOf(pattern, tag));
  if (!COUNTS[tag] || !many(textOf(pattern, COUNTS[tag])) || wasColumns === many(value)) return macro;
  const patterns = featuresOf(macro).filter((feature) => feature.command.tag.startsWith('SOLID_Operate_Pattern'));
  const selects = (feature: Feature, field: string): boolean =>
    !!feature.selections.selected_objects?.some(({ entity }) => asField(entity) === field);
  const pinned = (whole: string, source: string, middle: string, prefix: string, count: string): string => {
    const isOurs =
      prefix === ''
        ? patterns.find((each) => selects(each, source))?.command === pattern
        : prefix.endsWith(`${asField(nameOf(pattern))}/`);
    return isOurs ? `${source}${middle}${prefix}${wasColumns ? `${count}.0` : `0.${count}`}` : whole;
  };
  const copies = /([^,#;{]+)((?:,[^,#{}]*){4},)([^,#{}]*\/|)(\d+)(?=,PatternFeature)/g;
  return withCommands(
    macro,
    macro.children.map((each, index) => {
      const entity = textOf(each, 'entity');
      return index > command && parseName(entity)
        ? withChild(each, makeNode('entity', entity.replace(copies, pinned)))
        : each;
    }),
  );
}

/** `values` holds one value, or a point's coordinates. What is joined to a point of a sketch moves with it. */
export function setParameter(macro: Macro, parameter: Parameter, values: readonly string[]): Macro {
  const { command, tag, field } = parameter;
  if (values.length !== parameter.values.length)
    throw new InputError(`${tag} takes ${parameter.values.length} coordinates.`);
  const texts = values.map((value, axis) => (value === parameter.values[axis] ? value : checked(parameter, value)));
  const node = macro.children[command];
  if (specOf(node.tag)?.role === 'curve' && field === 'point')
    return movePoint(macro, command, tag, [Number(texts[0]), Number(texts[1])]);
  if (texts.length > 1) return withCommand(macro, command, withPoint(node, tag, texts));
  return withCommand(pinInstances(macro, parameter, texts[0]), command, withChild(node, makeNode(tag, texts[0])));
}

export function setSuppressed(macro: Macro, { command, span }: Feature, suppressed: boolean): Macro {
  const children = command.children.filter(({ tag }) => tag !== SUPPRESSED_TAG);
  if (suppressed) children.push(makeNode(SUPPRESSED_TAG, '1'));
  return withCommand(macro, macro.children.indexOf(command, span[0]), { ...command, children });
}

/** A selection that the user has made anew. What was recorded of the earlier one no longer holds. */
export function picked(selection: MacroNode): MacroNode {
  const name = parseName(textOf(selection, 'entity'));
  const children = selection.children.filter(({ tag }) => tag !== SURROUNDINGS_TAG);
  return name && isNumbered(name) ? withSurroundings(selection) : { ...selection, children };
}

function selectCommand(name: string, entity: string, like: MacroNode | undefined): MacroNode {
  const faces = parseName(entity)?.faces.length;
  const type = faces
    ? (['FACE', 'EDGE'][faces - 1] ?? 'VERTEX')
    : like && textOf(like, 'type_edit') === 'FEATURE'
      ? 'FEATURE'
      : 'OBJECT';
  const origin = makeNode(
    'picking_point',
    ['0', '0', '0'].map((zero) => makeNode('coordinates', zero)),
  );
  const children = [
    makeNode(NAME_TAG, name),
    makeNode('type_edit', type),
    makeNode('entity', entity),
    (like && childOf(like, 'picking_point')) ?? origin,
  ];
  return picked({ ...(like ?? makeNode('SELECT_Object', [])), children });
}

/** Writes the user's pick in place of the feature's `place`th selection under `tag`. Other features keep what they select. */
export function setSelection(
  macro: Macro,
  feature: Feature,
  tag: string,
  place: number,
  entities: readonly string[],
): Macro {
  const selection = feature.selections[tag]?.[place];
  if (!selection) throw new InputError(`${feature.name} has no such selection.`);
  if (entities.length !== 1 && !takesSeveral(tag)) throw new InputError(`Pick exactly one for ${tag}.`);
  const old = selection.command === null ? undefined : macro.children[selection.command];
  const uses = featuresOf(macro).flatMap(({ selections }) => Object.values(selections).flat());
  const shared = uses.filter(({ command }) => command === selection.command).length > 1;
  const replaced = shared ? undefined : old;
  const taken = new Set(macro.children.filter((each) => each !== replaced).map((each) => nameOf(each).toLowerCase()));
  const selects = entities.map((entity) => {
    let name = old ? nameOf(old) : 'Reference1';
    for (let number = 1; taken.has(name.toLowerCase()); number++) name = `Reference${number}`;
    taken.add(name.toLowerCase());
    return selectCommand(name, entity, old);
  });
  const child = feature.command.children.filter((each) => each.tag === tag && each.text !== '')[place];
  const children = feature.command.children.flatMap((each) =>
    each === child ? selects.map((select) => makeNode(tag, nameOf(select))) : [each],
  );
  return withCommands(
    macro,
    macro.children.flatMap((each) =>
      each === replaced ? [] : each === feature.command ? [...selects, { ...each, children }] : [each],
    ),
  );
}
