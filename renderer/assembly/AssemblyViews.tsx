import { type ReactElement, useMemo } from 'react';
import { targetLabel } from '../../kernel/assembly/targets';
import { ENDS } from '../../kernel/assembly/types';
import { entitiesOf } from '../../kernel/model/brep/topology';
import { type Entities, type Highlight, Legend, type Picked, Viewport } from '../viewport';
import { pickInView, select, selectConstraint } from './actions';
import { membersOf } from './rows';
import {
  allBut,
  assemblyViews,
  comparisonViews,
  componentEntities,
  constraintEntities,
  OLD_LAYER,
  REFERENCE_LEGEND,
} from './scene';
import { type OpenAssembly, type Selection, useAssembly } from './store';

export function AssemblyViews({ open, hovered }: { open: OpenAssembly; hovered: string | null }): ReactElement {
  const { selection, picking, comparison, seeThrough, spotlight, candidate, kind } = useAssembly();
  const { assembly } = open;
  const views = useMemo(
    () =>
      comparison
        ? comparisonViews(assembly, comparison.component, comparison.old)
        : assemblyViews(assembly, spotlight ? allBut(assembly, spotlight) : seeThrough),
    [assembly, comparison, seeThrough, spotlight],
  );
  const highlights = useMemo(() => {
    const ofRow = (row: Selection | null, shown: number | null): Entities[] => {
      if (row?.type === 'group') return membersOf(assembly.components, row.id).map(componentEntities);
      if (row?.type === 'component')
        return assembly.components.filter(({ id }) => id === row.id).map(componentEntities);
      return assembly.constraints
        .filter(({ id }) => id === row?.id)
        .flatMap((one) => constraintEntities(one, shown, comparison));
    };
    const picks = ENDS.flatMap((end) => picking?.picks[end] ?? []).map(
      (one): Entities => ({ layer: one.component, kind: one.kind, indices: [one.index] }),
    );
    const selected = picking
      ? [...picks, ...ofRow(selection, null).filter(({ layer }) => layer === OLD_LAYER)]
      : ofRow(selection, candidate);
    return [
      ...ofRow(hovered === null || hovered === selection?.id ? null : { type: 'constraint', id: hovered }, null).map(
        (entities): Highlight => ({ ...entities, style: 'hovered' }),
      ),
      ...selected.map(
        (entities): Highlight => ({ ...entities, style: 'selected', outline: comparison !== null && !picking }),
      ),
    ];
  }, [assembly, selection, hovered, picking, candidate, comparison]);

  const onPick = (picked: Picked | null): void => {
    if (picking) {
      if (picked && picked.layer !== OLD_LAYER)
        pickInView({ component: picked.layer, kind: picked.kind, index: picked.index });
    } else if (comparison) {
      const hit = ({ layer, kind: own, indices }: Entities): boolean =>
        layer === picked?.layer && own === picked.kind && indices.includes(picked.index);
      selectConstraint(assembly.constraints.find((one) => constraintEntities(one, null, comparison).some(hit))?.id);
    } else select(picked && { type: 'component', id: picked.layer });
  };
  const tooltip = ({ layer, kind: own, index }: Picked): string | undefined => {
    const part = layer === OLD_LAYER ? comparison?.old : assembly.components.find(({ id }) => id === layer)?.part;
    // After a replacement the pointer may still rest on an entity of the old part.
    if (!part || index >= entitiesOf(part.brep, own).length) return undefined;
    return `${comparison ? '' : `${layer} · `}${targetLabel(part.brep, { kind: own, indices: [index] })}`;
  };
  return (
    <Viewport
      views={views}
      sceneKey={`${open.key} ${assembly.components.length} ${comparison?.component}`}
      highlights={highlights}
      pick={picking ? [kind] : comparison ? ['face', 'edge'] : ['face']}
      onPick={onPick}
      tooltip={tooltip}
    >
      {comparison && <Legend items={Object.values(REFERENCE_LEGEND)} />}
    </Viewport>
  );
}
