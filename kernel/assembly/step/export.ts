/** An assembly as one STEP file: a product for each part, an occurrence for each component, and an ID on every entity. */
import { parse } from 'node:path';
import { compareNumbers, groupByKeys } from '../../base/collections';
import { InputError } from '../../base/errors';
import { compose, IDENTITY, type Mat4 } from '../../base/transform';
import { type PlacedBody, readStructure } from '../../step/describe/structure';
import type { Placeable } from '../../step/edit/records';
import { StepFile } from '../../step/file';
import { namedRecords } from '../../step/named-records';
import { idsOf } from '../parts';
import { type Assembly, type Component, partKey } from '../types';
import { closureOf, copyItems } from './copy';
import { StepWriter, type Usage } from './writer';

interface Source {
  file: StepFile;
  bodies: PlacedBody[];
  /** The faces, and all else, of each body. */
  records: Set<number>[];
  productOf(body: PlacedBody): string;
}

function sourceOf(name: string, bytes: Uint8Array): Source {
  const file = new StepFile(name, bytes);
  const { bodies, tree } = readStructure(file);
  const productOf = (body: PlacedBody): string => tree[body.occurrences[0]]?.name || body.name;
  return { file, bodies, productOf, records: bodies.map(({ shells }) => closureOf(file, [shells[0].id])) };
}

function representationType(file: StepFile, items: number[]): string {
  const allAre = (...types: string[]): boolean => items.every((id) => types.includes(file.record(id).type));
  if (allAre('MANIFOLD_SOLID_BREP', 'BREP_WITH_VOIDS')) return 'ADVANCED_BREP_SHAPE_REPRESENTATION';
  if (allAre('FACETED_BREP')) return 'FACETED_BREP_SHAPE_REPRESENTATION';
  return allAre('SHELL_BASED_SURFACE_MODEL') ? 'MANIFOLD_SURFACE_SHAPE_REPRESENTATION' : 'SHAPE_REPRESENTATION';
}

/** A part that is an assembly itself becomes one of one level. `offset` places the product in the part's coordinates. */
function writePart(
  writer: StepWriter,
  component: Component,
  sources: Map<string, Source>,
): { child: Placeable; offset: Mat4 } {
  const { part } = component;
  const { bytes, byRecord } = namedRecords(part, idsOf(component));
  const source = sources.get(part.digest) ?? sourceOf(part.source.name, bytes);
  sources.set(part.digest, source);
  const { choice } = part;
  const bodies = source.bodies
    .filter((_, index) => !choice || part.brep.faces.some(({ stepId }) => source.records[index].has(stepId ?? 0)))
    // The solids of a part may have names of their own, and are still one product.
    .map((body) => ({
      ...body,
      name: choice?.name ?? source.productOf(body),
      ...(choice && { placements: [IDENTITY] }),
    }));
  if (bodies.length === 0)
    throw new InputError(`${part.source.name}: it has no solid or shell that an assembly could hold.`);

  const partName = choice?.name || parse(part.source.name).name;
  const groups = [
    ...groupByKeys(bodies, ({ name, context, placements }) => [`${name}\n${context}\n${placements}`]).values(),
  ];
  const usages = groups.flatMap((group, position): Usage[] => {
    const [{ context, placements }] = group;
    const name = groups.length === 1 ? partName : group[0].name || `${partName}-${position + 1}`;
    const items = [...new Set(group.map(({ item }) => item))];
    const copy = copyItems(writer, source.file, { items, context }, byRecord);
    const child = writer.product(name, representationType(source.file, items), copy.items, copy.context);
    return placements.map((matrix) => ({ name, child, matrix }));
  });
  if (usages.length === 1) return { child: usages[0].child, offset: usages[0].matrix };
  return { child: writer.assembly(partName, usages), offset: IDENTITY };
}

/** A component's part alone, as a file with one product at its top. */
export function partStep(component: Component): Uint8Array {
  const writer = new StepWriter();
  const { child, offset } = writePart(writer, component, new Map());
  const { name } = parse(component.part.source.name);
  if (compareNumbers(offset, IDENTITY, 0) !== 0) writer.assembly(name, [{ name, child, matrix: offset }]);
  return writer.finish(name, new Date());
}

export function assemblyStep({ name, components }: Assembly, time = new Date()): Uint8Array {
  if (components.length === 0) throw new InputError('The assembly has no components to export.');
  const writer = new StepWriter();
  const sources = new Map<string, Source>();
  const usages = new Map<Component, Usage>();
  for (const sharing of groupByKeys(components, ({ part }) => [partKey(part)]).values()) {
    for (const twins of groupByKeys(sharing, ({ ids }) => [ids]).values()) {
      const { child, offset } = writePart(writer, twins[0], sources);
      for (const one of twins) usages.set(one, { name: one.id, child, matrix: compose(one.matrix, offset) });
    }
  }
  writer.assembly(
    name,
    components.flatMap((component) => usages.get(component) ?? []),
  );
  return writer.finish(name, time);
}
