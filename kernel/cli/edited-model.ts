import type { Command } from 'commander';
import { InputError } from '../base/errors';
import type { ModelSource } from '../files/types';
import type { LoadOptions, Model } from '../model/brep/model';
import { loadModel } from '../read/load';
import { readSource } from '../read/source';
import { showProgress } from './progress';
import { printWarnings } from './terminal';

export const BODY_OPTION = ['--body <name>', 'the body of a FreeCAD document, where it has several'] as const;

export const withEditOptions = (command: Command): Command =>
  command
    .option(
      '--set <Feature.child=VALUE>',
      'change a parameter of the history first; may be repeated',
      (setting: string, earlier: string[] = []) => [...earlier, setting],
    )
    .option(...BODY_OPTION);

export interface EditFlags {
  set?: string[];
  body?: string;
}

/** The macro that a FreeCAD body translates into; any other source as it is. */
export async function asMacro(source: ModelSource): Promise<ModelSource> {
  if (source.format !== 'freecad') return source;
  const { importDocument, macroNameFor, macroSourceOf } = await import('../history/freecad/import');
  const imported = await importDocument(source, macroNameFor(source), showProgress);
  const { warnings, features } = imported.report;
  const notes = features.flatMap(({ name, notes }) => notes.map((note) => `${name}: ${note}.`));
  printWarnings([...warnings, ...notes].map((warning) => `${source.name}: ${warning}`));
  return { ...macroSourceOf(source.name, imported), path: source.path };
}

async function loadWithSettings(source: ModelSource, settings: string[], options: LoadOptions): Promise<Model> {
  if (source.format !== 'macro')
    throw new InputError(`${source.name}: --set needs a macro, and this file has no history.`);
  const { applySettings } = await import('../history/macro/settings');
  const { readMacro } = await import('../history/macro/xml');
  const { loadMacroModel } = await import('../history/replay/load');
  return loadMacroModel(source, options, showProgress, applySettings(readMacro(source), settings, source.name));
}

/** Loads a model, a history with its `--set` edits, and prints its warnings. */
export async function loadEdited(path: string, { set = [], body }: EditFlags, rendition: boolean): Promise<Model> {
  const source = { ...(await readSource(path)), body };
  if (body !== undefined && source.format !== 'freecad')
    throw new InputError(`${source.name}: --body needs a FreeCAD document.`);
  const options = { mesh: false, rendition };
  const model = await (set.length > 0
    ? loadWithSettings(await asMacro(source), set, options)
    : loadModel(source, options, showProgress));
  printWarnings(model.warnings);
  return model;
}
