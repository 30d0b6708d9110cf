import { Check, Magnet, Plus, Trash2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { isProblem } from '../../kernel/assembly/effect-lines';
import type { ConstraintStatus } from '../../kernel/assembly/types';
import { degreesOfFreedomText } from '../../kernel/assembly/wording';
import { counted } from '../../kernel/base/wording';
import { Banner, Button, Section } from '../controls';
import { useShortcuts } from '../keys/shortcuts';
import { send } from '../state/app';
import { acceptAll, listedConstraints, nextProblem, replace, select, startConstraint, statusOf } from './actions';
import { EffectsPanel, effectLinesOf } from './EffectsPanel';
import { type OpenAssembly, useAssembly } from './store';

const PROBLEMS: [ConstraintStatus, string][] = [
  ['review', 'to review'],
  ['lost', 'lost'],
  ['conflict', 'in conflict'],
];

/** "1 to review, 2 lost"; empty when all hold. */
function problemsText(open: OpenAssembly, compared?: string): string {
  const statuses = listedConstraints(open, compared).map((constraint) => statusOf(open, constraint).status);
  return PROBLEMS.map(([status, words]) => [statuses.filter((one) => one === status).length, words] as const)
    .flatMap(([count, words]) => (count > 0 ? `${count} ${words}` : []))
    .join(', ');
}

export function AssemblyBanner({ open }: { open: OpenAssembly }): ReactElement | null {
  const comparison = useAssembly((state) => state.comparison);
  const problems = problemsText(open, comparison?.component);
  const several =
    listedConstraints(open, comparison?.component).filter((one) => statusOf(open, one).status === 'review').length > 1;
  useShortcuts('Assembly', [{ keys: 'Shift+A', label: 'Use every first candidate', enabled: several, run: acceptAll }]);
  const next = problems && (
    <>
      {several && (
        <Button
          variant="quiet"
          keys="Shift+A"
          title="Use the first candidate of every reference under review"
          onClick={acceptAll}
        >
          Use all
        </Button>
      )}
      <Button variant="quiet" keys="N" onClick={nextProblem}>
        Next
      </Button>
    </>
  );
  if (comparison) {
    const total = counted(listedConstraints(open, comparison.component).length, 'constraint');
    const back = (
      <Button keys="Escape" onClick={() => useAssembly.setState({ comparison: null, picking: null })}>
        Back to the assembly
      </Button>
    );
    return (
      <Banner
        tone={problems ? 'warning' : 'ok'}
        action={
          <>
            {next}
            {back}
          </>
        }
      >
        {problems ? `Of ${total}: ${problems}.` : `${total} carried over.`}
        {!comparison.old && ' The old file is gone or has changed.'}
      </Banner>
    );
  }
  if (problems) {
    return (
      <Banner tone="warning" action={next}>
        Constraints that do not hold: {problems}.
      </Banner>
    );
  }
  const clashes = effectLinesOf(open).filter(isProblem);
  if (clashes.length > 0) {
    const show = (): void => {
      select(null);
      useAssembly.setState({ spotlight: clashes[0].components });
    };
    const kinds = (['interference', 'gap'] as const).flatMap((kind) => {
      const count = open.effects?.[`${kind}s`].length;
      return count ? counted(count, `new ${kind}`) : [];
    });
    return (
      <Banner
        tone="warning"
        action={
          <Button variant="quiet" onClick={show}>
            Show
          </Button>
        }
      >
        The replacement leaves {kinds.join(' and ')}.
      </Banner>
    );
  }
  const { suggestion, assembly } = open;
  if (!suggestion || !assembly.components.some(({ id, previous }) => id === suggestion.component && !previous))
    return null;
  return (
    <Banner
      tone="accent"
      action={<Button onClick={() => replace(suggestion.component, { path: suggestion.path })}>Replace it</Button>}
    >
      A new revision of “{suggestion.component}” has arrived.
    </Banner>
  );
}

function InferredMates({ open }: { open: OpenAssembly }): ReactElement | null {
  const count = open.assembly.constraints.filter(({ inferred }) => inferred).length;
  if (count === 0) return null;
  return (
    <Section title="Inferred mates">
      <p className="muted">
        {counted(count, 'mate')} {count === 1 ? 'was' : 'were'} read from how the parts sit. They act like any other,
        and give way to your own.
      </p>
      <div className="row wrap">
        <Button icon={Check} onClick={() => send('assembly.acceptInferred', {})}>
          Accept all
        </Button>
        <Button icon={Trash2} onClick={() => send('assembly.removeInferred')}>
          Delete all
        </Button>
      </div>
    </Section>
  );
}

export function Overview({ open }: { open: OpenAssembly }): ReactElement {
  const comparison = useAssembly((state) => state.comparison);
  const { name, components, constraints } = open.assembly;
  if (comparison) {
    return (
      <>
        <Section title="Old and new">
          <p className="muted">
            The faces and edges that constraints depend on are coloured. Select a constraint to see where its reference
            went, or to re-point it.
          </p>
        </Section>
        <EffectsPanel open={open} />
      </>
    );
  }
  return (
    <>
      <section className="section" aria-label="Overview">
        <h2 className="truncate">{name}</h2>
        <p>
          {counted(components.length, 'component')}, {counted(constraints.length, 'constraint')},{' '}
          {degreesOfFreedomText(open.degreesOfFreedom)}.
        </p>
        <div className="row wrap">
          {components.length < 2 ? (
            <Button variant="primary" icon={Plus} keys="I" onClick={() => send('assembly.add', {})}>
              Add components…
            </Button>
          ) : (
            <Button variant="primary" icon={Plus} keys="C" onClick={startConstraint}>
              Add a constraint
            </Button>
          )}
          {components.length > 1 && (
            <Button icon={Magnet} title="Add mates where parts touch" onClick={() => send('assembly.infer')}>
              Infer mates
            </Button>
          )}
        </div>
      </section>
      <EffectsPanel open={open} />
      <InferredMates open={open} />
      <p className="muted padded">
        Select a component to replace it with a new revision, to move it, or to see through it. J and K step through the
        lists.
      </p>
    </>
  );
}
