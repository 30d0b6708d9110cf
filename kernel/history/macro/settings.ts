/** The command line's `--set Feature.child=VALUE`. Names hold dots of their own, so a path is looked up, not split. */
import { InputError } from '../../base/errors';
import { SUPPRESSED_TAG } from './commands';
import { picked, setParameter, setSuppressed, withCommand } from './edit';
import { featuresOf } from './features';
import { childOf, makeNode, nameOf, parseFlag, withChild } from './fields';
import { axisNames, parametersOf } from './parameters';
import type { Feature, Macro } from './types';
import { sameWord } from './xml';

/** Enough to show the pattern of the names. */
const PATHS_SHOWN = 16;

interface Target {
  /** The full path first. */
  paths: string[];
  set(value: string): Macro;
}

/** Coordinates stand apart by semicolons or spaces, which leaves room for a decimal comma, or else by commas. */
const coordinatesIn = (value: string): string[] =>
  value
    .replace(/^[([]|[)\]]$/g, '')
    .trim()
    .split(/;/.test(value) ? /\s*;\s*/ : /,\s|^[^\s]*$/.test(value) ? /\s*,\s*/ : /\s+/);

function targetsIn(macro: Macro, feature: Feature): Target[] {
  const values = parametersOf(macro, feature).flatMap((parameter): Target[] => {
    const { member, tag } = parameter;
    const owners = member ? [`${feature.name}.${member}`, member, feature.name] : [feature.name];
    const pathsTo = (leaf: string): string[] => owners.map((owner) => `${owner}.${leaf}`);
    const axes = axisNames(parameter);
    const whole = (value: string): string[] => {
      const given = axes.length > 0 ? coordinatesIn(value) : [value];
      return given.length === 3 && axes.length === 2 && Number(given[2]) === 0 ? given.slice(0, 2) : given;
    };
    return [
      { paths: pathsTo(tag), set: (value) => setParameter(macro, parameter, whole(value)) },
      ...axes.map((axis, index) => ({
        paths: [...pathsTo(`${tag}.${axis}`), ...pathsTo(`${tag}.${index}`)],
        set: (value: string) => setParameter(macro, parameter, parameter.values.with(index, value)),
      })),
    ];
  });
  const suppress = (value: string): Macro => {
    const flag = parseFlag(value);
    if (flag === undefined) throw new InputError(`${SUPPRESSED_TAG} must be 0 or 1, not "${value}".`);
    return setSuppressed(macro, feature, flag);
  };
  return [...values, { paths: [`${feature.name}.${SUPPRESSED_TAG}`], set: suppress }];
}

/** Free text: what a selection picks, and a fillet's propagation and the like. */
function textTargets(macro: Macro): Target[] {
  return macro.children.flatMap((command, index) =>
    ['entity', 'propagation', 'chamfer_type']
      .filter((tag) => childOf(command, tag))
      .map((tag) => ({
        paths: [`${nameOf(command)}.${tag}`],
        set: (value: string) => withCommand(macro, index, picked(withChild(command, makeNode(tag, value)))),
      })),
  );
}

function listed(items: readonly string[]): string {
  return items.slice(0, PATHS_SHOWN).join(', ') + (items.length > PATHS_SHOWN ? ', …' : '');
}

function applySetting(macro: Macro, setting: string): Macro {
  const [, path, value] = /^\s*([^=]+?)\s*=\s*(.*?)\s*$/s.exec(setting) ?? [];
  if (path === undefined) throw new InputError('write it as Feature.child=VALUE.');
  const features = featuresOf(macro);
  const targets = [...features.flatMap((feature) => targetsIn(macro, feature)), ...textTargets(macro)];
  const exact = targets.filter(({ paths }) => paths[0] === path);
  const found = exact.length > 0 ? exact : targets.filter(({ paths }) => paths.some((each) => sameWord(each, path)));
  if (found.length === 1) return found[0].set(value);
  if (found.length > 1) throw new InputError(`it could mean ${listed(found.map(({ paths }) => paths[0]))}.`);
  const feature = features.findLast(({ name }) => path.toLowerCase().startsWith(`${name.toLowerCase()}.`));
  if (!feature)
    throw new InputError(`there is no such feature. The macro has ${listed(features.map(({ name }) => name))}.`);
  const own = targetsIn(macro, feature).map(({ paths }) => paths[0].slice(feature.name.length + 1));
  throw new InputError(
    `${feature.name} has no such parameter. It has ${listed(own.filter((each) => !/\.[xyz]$/.test(each)))}.`,
  );
}

export function applySettings(macro: Macro, settings: readonly string[], fileName: string): Macro {
  return settings.reduce((sofar, setting) => {
    try {
      return applySetting(sofar, setting);
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${fileName}: --set ${setting}: ${error.message}`) : error;
    }
  }, macro);
}
