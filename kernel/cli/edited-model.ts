import type { Command } from 'commander';
import { InputError } from '../base/errors';
import { applySettings } from '../history/macro/settings';
import { readMacro } from '../history/macro/xml';
import { loadMacroModel } from '../history/replay/load';
import type { Model } from '../model/brep/model';
import { loadModel } from '../read/load';
import { readSource } from '../read/source';
import { printWarnings } from './terminal';

export const withSetOption = (command: Command): Command =>
  command.option(
    '--set <Feature.child=VALUE>',
    'change a parameter of a macro first; may be repeated',
    (setting: string, earlier: string[] = []) => [...earlier, setting],
  );

/** Loads a model, a macro with its `--set` edits, and prints its warnings. */
export async function loadEdited(path: string, settings: readonly string[], rendition: boolean): Promise<Model> {
  const source = await readSource(path);
  const options = { mesh: false, rendition };
  if (source.format !== 'macro' && settings.length > 0)
    throw new InputError(`${source.name}: --set needs a macro, and this file has no history.`);
  const model = await (source.format === 'macro'
    ? loadMacroModel(source, options, undefined, applySettings(readMacro(source), settings, source.name))
    : loadModel(source, options));
  printWarnings(model.warnings);
  return model;
}
