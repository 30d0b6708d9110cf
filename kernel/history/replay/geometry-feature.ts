/** Replays a feature that is held as fixed geometry, and makes sure that it still does what it did at the source. */

import { diagonal } from '../../base/box';
import { distance } from '../../base/vector';
import { kernelMessage } from '../../occt/kernel';
import { type GeometryCommand, readCommand } from '../geometry-command/command';
import {
  describeDeviation,
  deviationOf,
  deviationOfEffect,
  isWithinLimit,
  MAX_DEVIATION,
} from '../geometry-command/verification';
import { FeatureError } from '../macro/types';
import { parseName } from '../naming/grammar';
import { readExactSolid, readGeometry } from '../solids/geometry-file';
import { measureSolid } from '../solids/inspect';
import { layoutOf } from '../solids/layout';
import { narrowCover, trimCover } from '../solids/narrow-cover';
import { nameFaces } from '../solids/renaming';
import { applyGeometry, type FixedGeometry } from '../solids/rewrite';
import { GeometryError, isValid, type NamedSolid, type Workspace } from '../solids/shapes';
import { companionOf } from './import';
import type { FeatureBuilder } from './state';

interface Base {
  before: NamedSolid | null;
  /** Whether it differs from the solid that the geometry was made for. */
  edited: boolean;
}

function verified(space: Workspace, command: GeometryCommand, base: Base, geometry: FixedGeometry): NamedSolid {
  const { before, edited } = base;
  const solid = nameFaces(space, before, applyGeometry(space, command.method, base, geometry), command.renamings);
  const found = { before: measureSolid(space, before), after: measureSolid(space, solid) };
  const deviation = edited
    ? deviationOfEffect(found, command.verification)
    : deviationOf(found.after, command.verification.after);
  if (!isWithinLimit(deviation)) {
    throw new GeometryError(
      edited ? 'it would add or remove other material than it did' : describeDeviation(deviation),
    );
  }
  // An exact copy is as valid as its source was.
  if (command.faceNames.length === 0 && !isValid(space, solid.shape) && (!before || isValid(space, before.shape))) {
    throw new GeometryError('the result is not a valid solid');
  }
  if (!solid.faces.every(({ name }) => parseName(name))) throw new GeometryError('a face has no persistent name');
  return solid;
}

/** Whole faces first, as cutting a face by one that nearly coincides with it is slower and less sure. */
function coverAfterEdit(
  space: Workspace,
  command: GeometryCommand,
  before: NamedSolid,
  cover: FixedGeometry,
): NamedSolid {
  const base = { before, edited: true };
  const narrowed = narrowCover(space, before, cover);
  try {
    return verified(space, command, base, narrowed);
  } catch (error) {
    if (!(error instanceof GeometryError) || !narrowed.added) throw error;
    const { geometry, renamings } = trimCover(space, before, narrowed.added);
    return verified(space, { ...command, renamings: [...command.renamings, ...renamings] }, base, geometry);
  }
}

function afterEdit(
  space: Workspace,
  command: GeometryCommand,
  before: NamedSolid | null,
  geometry: FixedGeometry,
): NamedSolid {
  try {
    if (command.method === 'full') throw new GeometryError('it holds the whole solid');
    return command.method === 'faces' && before
      ? coverAfterEdit(space, command, before, geometry)
      : verified(space, command, { before, edited: true }, geometry);
  } catch (error) {
    if (error instanceof WebAssembly.RuntimeError) throw error;
    throw new FeatureError(
      `an edit to an earlier feature touches the region that it holds as fixed geometry (${kernelMessage(space.oc, error)}). ` +
        'Undo the edit, or first swap this feature back for a parametric one',
    );
  }
}

function isEdited(space: Workspace, { verification, layout }: GeometryCommand, before: NamedSolid | null): boolean {
  if (!isWithinLimit(deviationOf(measureSolid(space, before), verification.before))) return true;
  return !!layout && distance(layoutOf(space, before), layout) > MAX_DEVIATION * diagonal(verification.before.bounds);
}

export const buildGeometryFeature: FeatureBuilder = (context) => {
  const command = readCommand(context.command);
  const { name, bytes } = companionOf(context);
  const { faceNames } = command;
  const geometry =
    faceNames.length > 0 ? readExactSolid(context, name, bytes, faceNames) : readGeometry(context, name, bytes);
  const before = context.state.solid;
  const edited = isEdited(context, command, before);
  return {
    solid: edited
      ? afterEdit(context, command, before, geometry)
      : verified(context, command, { before, edited }, geometry),
    covers: command.standsFor,
    aliases: new Map(command.aliases),
  };
};
