import { InputError } from '../../../kernel/base/errors';
import { setParameter, setSelection, setSuppressed } from '../../../kernel/history/macro/edit';
import { featuresOf } from '../../../kernel/history/macro/features';
import { parametersOf } from '../../../kernel/history/macro/parameters';
import type { Feature, Macro } from '../../../kernel/history/macro/types';
import type { Handlers } from '../../ipc/command';
import type { AreaContext } from '../context';
import { historyArea } from './area';
import type { historyCommands } from './contract';

type Change = (macro: Macro, feature: Feature) => [label: string, macro: Macro];

export function historyHandlers(context: AreaContext): Handlers<typeof historyCommands> {
  const { desk, evaluator, files, adopt } = historyArea(context);

  async function edit(index: number, change: Change): Promise<void> {
    await evaluator.prepareEdit();
    const { macro } = desk.current;
    const feature = featuresOf(macro)[index];
    if (!feature) throw new InputError('That feature is no longer in the macro.');
    const [label, edited] = change(macro, feature);
    await desk.edit(label, evaluator.pinned(edited));
    await evaluator.refresh();
  }

  return {
    'history.view': () => desk.ready.then(() => desk.view),
    'history.evaluate': () => evaluator.refresh(),
    async 'history.open'({ path, side }) {
      if (!side) return files.open(path);
      await files.confirmLeaving();
      return adopt(context.requireReview(), side);
    },
    'history.choice': () => files.documents.choice,
    'history.choose': ({ body }) => files.documents.choose(body),
    'history.close': () => files.confirmLeaving().then(() => desk.close()),
    'history.set': ({ feature: index, parameter: place, axis, value }) =>
      edit(index, (macro, feature) => {
        const parameter = parametersOf(macro, feature)[place];
        if (parameter?.values[axis] === undefined) throw new InputError(`${feature.name} has no such parameter.`);
        const label = `the change of ${parameter.member || feature.name}.${parameter.tag}`;
        return [label, setParameter(macro, parameter, parameter.values.with(axis, value))];
      }),
    'history.suppress': ({ feature: index, suppressed }) =>
      edit(index, (macro, feature) => [
        `${suppressed ? 'suppressing' : 'restoring'} ${feature.name}`,
        setSuppressed(macro, feature, suppressed),
      ]),
    'history.pick': ({ feature: index, tag, place, entities }) =>
      edit(index, (macro, feature) => [
        `the pick for ${feature.name}`,
        setSelection(macro, feature, tag, place, entities),
      ]),
    'history.rollback'({ feature }) {
      desk.rollBack(feature);
      return evaluator.refresh();
    },
    'history.undo': () => desk.undo().then(() => evaluator.refresh()),
    'history.redo': () => desk.redo().then(() => evaluator.refresh()),
    'history.save': async ({ saveAs }) => void (await files.save(saveAs)),
    'history.export': () => files.export(),
  };
}
