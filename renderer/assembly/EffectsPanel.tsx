import { Boxes, type LucideIcon, Move, SeparatorHorizontal, TriangleAlert, Unlink } from 'lucide-react';
import type { ReactElement } from 'react';
import { type EffectLine, effectLines, isProblem } from '../../kernel/assembly/effect-lines';
import { counted } from '../../kernel/base/wording';
import { Section } from '../controls';
import { keepFocusOff } from '../controls/buttons';
import { nextProblem } from './actions';
import { type OpenAssembly, useAssembly } from './store';

const ICONS: Record<EffectLine['kind'], LucideIcon> = {
  interference: TriangleAlert,
  gap: SeparatorHorizontal,
  move: Move,
  reshaped: Boxes,
};

export const effectLinesOf = ({ effects, assembly }: OpenAssembly): EffectLine[] =>
  effects ? effectLines(effects, assembly.components) : [];

/** What the replacements did. A click on a line shows its components through all the others. */
export function EffectsPanel({ open }: { open: OpenAssembly }): ReactElement | null {
  const spotlight = useAssembly((state) => state.spotlight);
  if (!open.effects) return null;
  const lines = effectLinesOf(open);
  const failed = open.outcomes.filter(({ status }) => status !== 'ok').length;
  const calm = [
    open.effects.moves.length === 0 && 'Nothing moved.',
    failed === 0 && 'Every constraint holds.',
    !lines.some(isProblem) && 'No interference or gap is new.',
  ];
  return (
    <Section title="After replacing">
      <div className="assembly-candidates">
        {failed > 0 && (
          <button
            type="button"
            className="list-row assembly-effect"
            data-problem
            onMouseDown={keepFocusOff}
            onClick={nextProblem}
          >
            <Unlink />
            {counted(failed, 'constraint')} failed
          </button>
        )}
        {lines.map((line) => {
          const [Icon, isShown] = [ICONS[line.kind], `${spotlight}` === `${line.components}`];
          return (
            <button
              type="button"
              key={line.text}
              className="list-row assembly-effect"
              data-problem={isProblem(line)}
              aria-current={isShown}
              onMouseDown={keepFocusOff}
              onClick={() => useAssembly.setState({ spotlight: isShown ? null : line.components, comparison: null })}
            >
              <Icon />
              {line.text}
            </button>
          );
        })}
      </div>
      {calm.some(Boolean) && <p className="muted">{calm.filter(Boolean).join(' ')}</p>}
    </Section>
  );
}
