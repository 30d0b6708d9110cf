import {
  ArrowUpToLine,
  Box,
  CircleAlert,
  CircleDot,
  CircleHelp,
  Copy,
  Cylinder,
  Eye,
  EyeOff,
  FileBox,
  FlipHorizontal2,
  Layers,
  type LucideIcon,
  PackageOpen,
  PencilRuler,
  Radius,
  Spline,
  Square,
  SquareMinus,
  TriangleRight,
} from 'lucide-react';
import { type ReactElement, useEffect, useRef } from 'react';
import type { FeatureResult, FeatureView } from '../../kernel/history/macro/views';
import { IconButton } from '../controls';
import { keepFocusOff } from '../controls/buttons';
import { send } from '../state/app';
import { chooseFeature, useHistory } from './store';

const ICONS: [tag: RegExp, icon: LucideIcon][] = [
  [/^SKETCH/, PencilRuler],
  [/OffsetPlanes/, Square],
  [/Cut_/, SquareMinus],
  [/Extrude/, Box],
  [/Revolve/, Cylinder],
  [/Sweep/, Spline],
  [/Fillet_/, Radius],
  [/Chamfer|Draft/, TriangleRight],
  [/Mirror/, FlipHorizontal2],
  [/Pattern/, Copy],
  [/Hole/, CircleDot],
  [/Shell/, PackageOpen],
  [/Loft|Offset/, Layers],
  [/Import|Geometry/, FileBox],
];

export function toggleRollback(feature: number): void {
  const { view } = useHistory.getState();
  const toEnd = view?.rollback === feature || feature + 1 === view?.features.length;
  void send('history.rollback', { feature: toEnd ? null : feature });
}

export function toggleSuppressed(feature: number): void {
  void send('history.suppress', { feature, suppressed: !useHistory.getState().view?.features[feature].suppressed });
}

function Row({
  index,
  feature,
  result,
}: {
  index: number;
  feature: FeatureView;
  result?: FeatureResult;
}): ReactElement {
  const chosen = useHistory((state) => state.feature === index);
  const isLast = useHistory((state) => state.view?.rollback === index);
  const difference = useHistory((state) => state.view?.differences?.features[index]?.status);
  const row = useRef<HTMLLIElement>(null);
  useEffect(() => {
    if (chosen) row.current?.scrollIntoView({ block: 'nearest' });
  }, [chosen]);
  const status = feature.suppressed ? 'suppressed' : result?.status;
  const Icon = status === 'failed' ? CircleAlert : (ICONS.find(([tag]) => tag.test(feature.tag))?.[1] ?? CircleHelp);
  const name = feature.name || feature.tag;
  return (
    <li ref={row} className="list-row feature-row" aria-current={chosen} data-status={status} data-rollback={isLast}>
      <button
        type="button"
        className="row grow"
        tabIndex={-1}
        onMouseDown={keepFocusOff}
        onClick={() => chooseFeature(index)}
      >
        <Icon />
        <span className="truncate feature-name">{name}</span>
        <span className="muted small truncate">
          {status && status !== 'built' && status !== 'unreached' ? status : feature.label}
        </span>
        {difference && (
          <span
            className="difference-mark"
            role="img"
            aria-label={difference}
            title={difference}
            data-status={difference}
          />
        )}
      </button>
      <IconButton
        icon={ArrowUpToLine}
        label={`Roll back to ${name}`}
        keys="R"
        tabIndex={-1}
        pressed={isLast}
        onClick={() => toggleRollback(index)}
      />
      <IconButton
        icon={feature.suppressed ? EyeOff : Eye}
        label={`Suppress ${name}`}
        keys="X"
        tabIndex={-1}
        pressed={feature.suppressed}
        onClick={() => toggleSuppressed(index)}
      />
    </li>
  );
}

export function FeatureTree(): ReactElement {
  const [features = [], results] = [
    useHistory((state) => state.view?.features),
    useHistory((state) => state.scene?.results),
  ];
  return (
    <ol className="scroll" aria-label="Features">
      {features.map((feature, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: a faulty macro may repeat a name, and no edit reorders features
        <Row key={index} index={index} feature={feature} result={results?.[index]} />
      ))}
    </ol>
  );
}
