import { X } from 'lucide-react';
import { Fragment, type ReactElement } from 'react';
import { compose, IDENTITY, invert, type Mat4, transformPoint } from '../../kernel/base/transform';
import { amountNumber, amountSymbol, lengthText, positionText, type Unit } from '../../kernel/base/units';
import { decimal } from '../../kernel/base/wording';
import { Facts, IconButton, useUnit } from '../controls';
import { type Measured, type Reading, readingsBetween, sizesOf } from './measuring';
import type { Stage } from './stage';
import type { Callout, Picked, View } from './types';

export interface Measurement {
  groups: { title: string; readings: Reading[] }[];
  /** In the view's space. */
  line?: { ends: [Callout['from'], Callout['to']]; reading: Reading; layer?: string };
}

export function readingText(reading: Reading, unit: Unit): string {
  const about = reading.isRough ? '≈ ' : '';
  if ('vector' in reading) return about + positionText(reading.vector, unit);
  if ('area' in reading) return `${amountNumber(reading.area, 2, unit)} ${amountSymbol(2, unit)}`;
  if ('length' in reading) return about + lengthText(reading.length < 1e-6 ? 0 : reading.length, unit);
  const angle = (reading.angle * 180) / Math.PI;
  const isOblique = reading.name === 'Angle' && !['0', '90'].includes(decimal(angle));
  return `${decimal(angle)}°${isOblique ? ` or ${decimal(180 - angle)}°` : ''}`;
}

/** Within one model it measures in that model's own coordinates, and between two where the views lay them. */
export function measurementOf(stage: Stage, views: readonly View[], picks: readonly Picked[]): Measurement {
  const matrixOf = ({ layer }: Picked): Mat4 => stage.layer(layer)?.matrix.toArray() ?? IDENTITY;
  const measured = (picked: Picked, toView: Mat4): Measured[] => {
    const [layer, fromView] = [stage.layer(picked.layer), invert(toView)];
    if (!layer?.brep) return [];
    const placement = compose(fromView, layer.placementOf(picked));
    return [{ ...picked, brep: layer.brep, placement, point: transformPoint(fromView, picked.point) }];
  };
  const groups = picks.map((picked, at) => {
    const view =
      views.length > 1 ? views.find(({ layers }) => layers.some(({ id }) => id === picked.layer)) : undefined;
    return {
      title: `${['First', 'Second'][at]} ${picked.kind}${view?.title ? ` (${view.title.toLowerCase()})` : ''}`,
      readings: measured(picked, matrixOf(picked)).flatMap(sizesOf),
    };
  });
  const isOneModel = picks.length === 2 && picks[0].layer === picks[1].layer;
  const toView = isOneModel ? matrixOf(picks[0]) : IDENTITY;
  const [first, second] = picks.flatMap((picked) => measured(picked, toView));
  if (!second) return { groups };
  const readings = readingsBetween(first, second);
  const [lead] = readings;
  const isTouching = 'length' in lead && lead.length < 1e-6;
  const [from, to] = ('line' in lead && lead.line) || [first.point, second.point];
  return {
    groups: [{ title: isOneModel ? 'Between them' : 'Between the two models', readings }, ...groups],
    line: {
      ends: [transformPoint(toView, from), transformPoint(toView, to)],
      reading: (isTouching && readings.find((reading) => 'angle' in reading && reading.angle > 0)) || lead,
      layer: isOneModel ? picks[0].layer : undefined,
    },
  };
}

export function MeasurePanel({ measurement, onClose }: { measurement: Measurement; onClose(): void }): ReactElement {
  const unit = useUnit();
  const { groups } = measurement;
  return (
    <section className="viewport-bar measure-panel" aria-label="Measure">
      <div className="row">
        <strong className="grow">Measure</strong>
        <IconButton icon={X} label="Stop measuring" keys="Escape" onClick={onClose} />
      </div>
      {groups.map(({ title, readings }) => (
        <Fragment key={title}>
          <h4>{title}</h4>
          <Facts items={readings.map((reading) => [reading.name, readingText(reading, unit)])} />
        </Fragment>
      ))}
      {groups.length < 2 && (
        <span className="muted">Click {groups.length === 0 ? 'a' : 'another'} face, edge or vertex, in any view.</span>
      )}
    </section>
  );
}
