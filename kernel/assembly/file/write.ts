import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { compose, isReflection } from '../../base/transform';
import { formatJson } from '../../files/json';
import { MIRROR } from '../../model/brep/mirror';
import { idsOf } from '../parts';
import { componentOf } from '../solving';
import { snapshotOf } from '../targets';
import type { Assembly, Component, Reference } from '../types';
import { EMPTY_ASSEMBLY } from '../types';
import { type AssemblyDocument, FORMAT, type StoredComponent, type StoredReference, VERSION } from './document';
import { packIds } from './ids';
import { selectorOf } from './selectors';

/** A reference's fields stand one to a line, and what they hold on that line. */
const INDENTED_LEVELS = 4;

/** As the assembly file at `from` spells it; in full where there is no such file. */
function pathFrom(from: string | null, path: string): string {
  const spelled = from === null ? path : relative(dirname(resolve(from)), path);
  return isAbsolute(spelled) ? spelled : spelled.split(sep).join('/');
}

/** An open reference is written without a record or a name, so that nothing can take it for a bound one. */
function storedReference(assembly: Assembly, reference: Reference): StoredReference {
  const component = componentOf(assembly, reference.component);
  const { part, id } = component;
  const { was, reason } = reference;
  if (reference.status !== 'ok') {
    const candidates = reference.candidates.map((target) => selectorOf(part, target));
    return { component: id, status: reference.status, reason, was, candidates };
  }
  const { target, byName } = reference;
  const pieces = target.indices.slice(1).map((index) => selectorOf(part, { kind: target.kind, indices: [index] }));
  const seen = snapshotOf(part.brep, idsOf(component), target);
  return {
    component: id,
    ...selectorOf(part, target, byName),
    pieces: pieces.length > 0 ? pieces : undefined,
    seen,
    was,
    reason,
  };
}

/** The text of the assembly file at `path`. */
export function assemblyText(assembly: Assembly, path: string | null): string {
  const tables = new Map<Component['ids'], string>();
  const components = assembly.components.map((component): StoredComponent => {
    const { id, part, fixed, matrix, ids, previous, within, instance } = component;
    const mirrored = isReflection(matrix) || undefined;
    if (ids && !tables.has(ids)) tables.set(ids, packIds(part.brep, ids));
    return {
      id,
      file: pathFrom(path, part.source.path ?? part.source.name),
      part: part.choice,
      fixed,
      matrix: mirrored ? compose(matrix, MIRROR) : matrix,
      mirrored,
      within,
      instance,
      sha256: part.digest,
      ids: ids && [...tables.keys()].indexOf(ids),
      previous: previous && {
        file: pathFrom(path, previous.path),
        part: previous.choice,
        sha256: previous.digest,
        pose: previous.pose,
      },
    };
  });
  const constraints = assembly.constraints.map(({ id, rule, a, b, inferred, play }) => ({
    id,
    ...rule,
    inferred,
    play,
    a: storedReference(assembly, a),
    b: storedReference(assembly, b),
  }));
  const { origin } = assembly;
  const document: AssemblyDocument = {
    name: assembly.name === EMPTY_ASSEMBLY.name ? undefined : assembly.name,
    origin: origin && { file: pathFrom(path, origin.source.path ?? origin.source.name), sha256: origin.digest },
    components,
    constraints,
    ids: [...tables.values()],
  };
  return `${formatJson({ format: FORMAT, version: VERSION, ...document }, INDENTED_LEVELS)}\n`;
}
