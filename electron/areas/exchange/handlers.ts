import { readdir } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { InputError } from '../../../kernel/base/errors';
import type { ModelSource } from '../../../kernel/files/types';
import { checkOutputs, type InputPaths, writeOutputs } from '../../../kernel/files/write';
import { outputsOf, reportOutput } from '../../../kernel/history/exchange/files';
import { makesSolid } from '../../../kernel/history/exchange/history';
import { readProfile } from '../../../kernel/history/exchange/profile';
import type { Exchange, ExchangeOptions, ExchangeReport } from '../../../kernel/history/exchange/types';
import { GEOMETRY_TAG, methodOf } from '../../../kernel/history/geometry-command/command';
import { featuresOf, labelOf } from '../../../kernel/history/macro/features';
import { readMacro } from '../../../kernel/history/macro/xml';
import { inputPathsOf } from '../../../kernel/output/export/inputs';
import { readSource } from '../../../kernel/read/source';
import type { Handlers } from '../../ipc/command';
import type { AreaContext } from '../context';
import { historyArea } from '../history/area';
import type { exchangeCommands, FeatureRow } from './contract';
import { revisionMaterial } from './material';

const MACROS = [{ name: 'Macro', extensions: ['xml'] }];
const JSON_FILES = [{ name: 'JSON', extensions: ['json'] }];
/** The worker that has replayed the macro keeps it. */
const affinity = 'exchange';

const stemOf = (name: string): string => name.replace(/\.[^.]*$/, '');

function rowsOf(source: ModelSource): FeatureRow[] {
  return featuresOf(readMacro(source))
    .filter(makesSolid)
    .map((feature) => ({
      name: feature.name,
      label: labelOf(feature),
      method: feature.command.tag === GEOMETRY_TAG ? methodOf(feature.command) : undefined,
    }));
}

export function exchangeHandlers(context: AreaContext): Handlers<typeof exchangeCommands> {
  const { dialogs, pool } = context;
  const { desk, evaluator } = historyArea(context);
  const macro = (): ModelSource => ({ ...desk.current.source, name: desk.require().file.name });
  const inputs = (): InputPaths => inputPathsOf([{ source: { ...macro(), path: desk.require().file.path } }]);
  let latest: ExchangeReport | null = null;

  async function exchange(options: ExchangeOptions, outName: string): Promise<Exchange> {
    const result = await context.task('Verifying the exchange', (task) =>
      pool.run('exchange', { source: macro(), options, outName }, { ...task, affinity }),
    );
    latest = result.report;
    return result;
  }

  return {
    'exchange.revisionMaterial': revisionMaterial(context),
    'exchange.features': () => rowsOf(macro()),
    'exchange.feature': ({ name, minimal }) =>
      context.task(`Working out the faces of ${name}`, (task) =>
        pool.run('featureView', { source: macro(), feature: name, minimal }, { ...task, affinity }),
      ),
    async 'exchange.sampleProfiles'() {
      const folder = join(context.samplesFolder, 'profiles');
      return Promise.all((await readdir(folder)).sort().map((name) => readProfile(join(folder, name))));
    },
    async 'exchange.chooseProfile'() {
      const [path] = await dialogs.openFiles({ title: 'Choose a target profile', filters: JSON_FILES });
      return path ? readProfile(path) : null;
    },
    async 'exchange.restore'({ name }) {
      const [path] = await dialogs.openFiles({
        title: 'Choose the macro that has the parametric feature',
        filters: MACROS,
      });
      if (!path) return null;
      const [from, version] = [await readSource(path), desk.current];
      const restore = { names: [name], from };
      const result = await exchange(
        { hide: [], method: 'faces', minimal: false, profile: null, restore },
        macro().name,
      );
      if (desk.current !== version)
        throw new InputError(`The macro changed meanwhile, so ${name} is not swapped back.`);
      await desk.edit(`swap ${name} back`, result.macro, result.files);
      void evaluator.refresh();
      return from.name;
    },
    'exchange.verify': async (settings) => (await exchange(settings, macro().name)).report,
    async 'exchange.export'(settings) {
      const path = await dialogs.saveFile({
        title: 'Export the macro',
        name: `${stemOf(macro().name)}-exchange.xml`,
        filters: MACROS,
      });
      if (path === null) return null;
      await checkOutputs([path], inputs());
      const result = await exchange(settings, basename(path));
      await writeOutputs(outputsOf(result, path), inputs());
      return { report: result.report, path };
    },
    async 'exchange.saveReport'() {
      const report = latest;
      if (!report) throw new InputError('Verify the exchange first.');
      const path = await dialogs.saveFile({
        title: 'Save the report',
        name: `${stemOf(report.source)}-report.json`,
        filters: JSON_FILES,
      });
      if (path !== null) await writeOutputs([reportOutput(report, path)], inputs());
      return path;
    },
  };
}
