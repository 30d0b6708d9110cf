import { LIMITS } from '../../base/limits';
import { compose, fromColumns, type Mat4, rotation, transformPoint, translation } from '../../base/transform';
import { across, add, addScaled, dot, scale, subtract, unit, type Vec3 } from '../../base/vector';
import { countOf, directionOf, flagOf, numberOf, pointOf, radiansOf } from '../macro/fields';
import { FeatureError } from '../macro/types';
import { copyAlias, copyName, gridAlias, type Instance, instancesOf } from '../naming/derived';
import { asField, faceNameOf, fromField, parentsOf, parseName, splitBasic } from '../naming/grammar';
import { compoundOf, type NamedSolid } from '../solids/shapes';
import { blendEdges } from './blend';
import { applyTools, applyUnchecked } from './combine';
import { centroidOf, movedSolid } from './geometry';
import { namedEntities } from './names';
import { eachSelected, requireSolid, selectedObject, selectedPlane, selectionOf } from './references';
import type { BlendOperation, FeatureBuilder, FeatureContext, HistoryObject, LabelledSolid, Operation } from './state';

interface Layout {
  counts: [columns: number, rows: number];
  /** `center` gives the centre of the material that is being copied. */
  motion(instance: Instance, center: () => Vec3): Mat4;
}

function rectangular({ command }: FeatureContext): Layout {
  const counts: Layout['counts'] = [countOf(command, 'column_number'), countOf(command, 'row_number')];
  const [along, down] = ['column', 'row'].map(
    (way, index): Vec3 =>
      counts[index] > 1
        ? scale(directionOf(command, `${way}_direction`), numberOf(command, `${way}_spacing`))
        : [0, 0, 0],
  );
  return { counts, motion: ({ column, row }) => translation(add(scale(along, column), scale(down, row))) };
}

function circular({ command }: FeatureContext): Layout {
  const [pivot, axis] = [pointOf(command, 'center_position'), directionOf(command, 'center_axis')];
  const [step, spacing] = [radiansOf(numberOf(command, 'angle_increment')), numberOf(command, 'radial_spacing', 0)];
  const aligned = flagOf(command, 'radial_alignment', true);
  return {
    counts: [countOf(command, 'angle_number'), countOf(command, 'radial_number')],
    motion: ({ column, row }, center) => {
      const turn = rotation(axis, column * step, pivot);
      if (aligned && row === 0) return turn;
      const turned = transformPoint(turn, center());
      const outwards = translation(scale(unit(across(subtract(turned, pivot), axis)), row * spacing));
      return compose(outwards, aligned ? turn : translation(subtract(turned, center())));
    },
  };
}

function mirror(context: FeatureContext): Layout {
  const { origin, normal } = selectedPlane(context, selectionOf(context, 'mirror_plane'));
  const reflected = (vector: Vec3): Vec3 => addScaled(vector, normal, -2 * dot(vector, normal));
  const shift = scale(normal, 2 * dot(origin, normal));
  const motion = fromColumns(reflected([1, 0, 0]), reflected([0, 1, 0]), reflected([0, 0, 1]), shift);
  return { counts: [2, 1], motion: () => motion };
}

/** The solid as it stands, as a tool that belongs to the pattern. */
function wholeSolid(context: FeatureContext): Operation {
  const { shape, faces } = requireSolid(context);
  const labelled = faces.map(({ face, name }) => ({ face, origins: [faceNameOf(name).basic] }));
  return { type: 'fuse', tools: [{ shape, faces: labelled }], feature: context.feature.name };
}

/** In the order of the history, so that a boss is copied before the hole in it. */
function selectedOperations(context: FeatureContext): Operation[] {
  const isSolid = (object: HistoryObject): boolean => !object.plane && !object.sketch;
  const objects = eachSelected(context, 'selected_objects', (selection) => {
    // A face stands for the feature that made it, and a sketch or datum plane comes along with its feature anyway.
    const face = parseName(selection.entity)?.faces[0];
    const entity = face ? fromField(splitBasic(face.basic).fields[0]) : selection.entity;
    const named = context.state.objects.filter(({ name }) => name === entity);
    return named.length > 0 && !named.some(isSolid) ? [] : [selectedObject(context, { ...selection, entity }, isSolid)];
  });
  if (objects.length === 0) throw new FeatureError('it selects no feature');
  const age = ({ feature }: Operation): number => context.state.objects.findIndex(({ name }) => name === feature);
  const operations = objects.flatMap(({ name, operations }) => {
    if (operations) return operations;
    throw new FeatureError(`${name} cannot be patterned; only features that add, cut or blend can`);
  });
  return [...new Set(operations)].sort((a, b) => age(a) - age(b));
}

/** Whether an earlier pattern, even one that is suppressed or has become fixed geometry, numbered the feature's copies. */
function isNumbered({ state }: FeatureContext, feature: string): boolean {
  const isCopy = (basic: string): boolean =>
    basic.startsWith(`${asField(feature)},`) && splitBasic(basic).kind === 'Pattern';
  return (
    state.patterned.has(feature) || !!state.solid?.faces.some(({ name }) => parentsOf(faceNameOf(name)).some(isCopy))
  );
}

function blendPlaces(context: FeatureContext, solid: NamedSolid, operation: BlendOperation): NamedSolid {
  const parents = solid.faces.map(({ name }) => parentsOf(faceNameOf(name)));
  const edges = namedEntities(context, solid, 'edge').flatMap(({ shape, faces: [a, b = a] }) => {
    const joins = ([first, second]: string[]): boolean => parents[a].includes(first) && parents[b].includes(second);
    const place = operation.places.find(({ faces }) => a !== b && (joins(faces) || joins([...faces].reverse())));
    return place ? [{ shape, blend: place.name, on: joins(place.faces) ? a : b }] : [];
  });
  if (edges.length === 0) throw new FeatureError(`a copy of a ${operation.type.toLowerCase()} needs the copied edges`);
  return blendEdges(context, solid, operation, edges).solid;
}

const buildPattern =
  (layoutOf: (context: FeatureContext) => Layout): FeatureBuilder =>
  (context) => {
    const { name: pattern } = context.feature;
    const { counts, motion } = layoutOf(context);
    const isWhole = flagOf(context.command, 'whole_solid');
    const sources = isWhole ? [wholeSolid(context)] : selectedOperations(context);
    const size = (operation: Operation): number => ('tools' in operation ? operation.tools.length : 0);
    const total =
      counts[0] *
      counts[1] *
      Math.max(
        1,
        sources.reduce((sum, source) => sum + size(source), 0),
      );
    if (total > LIMITS.patternCount) {
      const [made, limit] = [total, LIMITS.patternCount].map((count) => count.toLocaleString('en'));
      throw new FeatureError(`it would make ${made} copies; the limit is ${limit}`);
    }
    const instances = instancesOf(...counts);
    const aliases = new Map<string, string>();
    const aliasOf = (basic: string, { column, row }: Instance): string =>
      copyAlias(asField(pattern), column, row, basic);

    const copyOf = (source: Operation): Operation => {
      const prefix = isWhole || isNumbered(context, source.feature) ? pattern : undefined;
      const renamed = (basic: string, instance: Instance): string => {
        const copy = copyName(basic, instance, prefix);
        aliases.set(aliasOf(basic, instance), copy).set(gridAlias(basic, instance, prefix), copy);
        return copy;
      };
      if (!('tools' in source)) {
        const places = instances.flatMap((instance) =>
          source.places.map(({ faces, name }) => ({
            faces: faces.map((face) => aliases.get(aliasOf(face, instance)) ?? face),
            name: renamed(name, instance),
          })),
        );
        return { ...source, places };
      }
      let centroid: Vec3 | undefined;
      const center = (): Vec3 => {
        const siblings = sources.flatMap((each) =>
          each.feature === source.feature && 'tools' in each ? each.tools : [],
        );
        centroid ??= centroidOf(
          context,
          compoundOf(
            context,
            siblings.map(({ shape }) => shape),
          ),
        );
        return centroid;
      };
      const placed = (tool: LabelledSolid, instance: Instance): LabelledSolid => {
        const faces = tool.faces.map(({ face, origins }) => ({
          face,
          origins: origins.map((basic) => renamed(basic, instance)),
        }));
        return movedSolid(context, { shape: tool.shape, faces }, motion(instance, center));
      };
      return { ...source, tools: instances.flatMap((instance) => source.tools.map((tool) => placed(tool, instance))) };
    };

    const copies = instances.length === 0 ? [] : sources.map(copyOf);
    const toolCopies = copies.flatMap((copy) => ('tools' in copy ? [copy] : []));
    const isPlain = copies.length > 1 && toolCopies.length === copies.length;
    const solid =
      (isPlain && applyUnchecked(context, requireSolid(context), toolCopies)) ||
      copies.reduce(
        (sofar, copy) => ('tools' in copy ? applyTools(context, sofar, copy) : blendPlaces(context, sofar, copy)),
        requireSolid(context),
      );
    return { solid, operations: [...sources, ...copies], aliases };
  };

export const buildRectangularPattern: FeatureBuilder = buildPattern(rectangular);
export const buildCircularPattern: FeatureBuilder = buildPattern(circular);
export const buildMirror: FeatureBuilder = buildPattern(mirror);
