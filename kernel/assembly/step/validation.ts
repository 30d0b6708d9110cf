/** Validation properties state a shape's volume, area and centre. A receiving system checks them, so they must stay true. */
import { groupBy } from '../../base/collections';
import { compose, invert, transformPoint } from '../../base/transform';
import { distance, scale, type Vec3 } from '../../base/vector';
import { unitsOf } from '../../step/describe/space';
import type { StepEditor } from '../../step/edit/editor';
import { real } from '../../step/edit/records';
import type { StepFile } from '../../step/file';
import type { StepRecord } from '../../step/record';
import { type Mass, massOf, placeMass, totalOf } from './mass';
import type { Use, Version } from './plan';

const VALIDATION = /validation.propert/i;
const MEASURE = /(VOLUME|AREA)_MEASURE\(([^)]*)\)/;
/** Of the cube root of the volume: a stated point this near to the centre of mass is that centre. */
const NEAR_CENTRE = 0.02;

function massBefore({ former, uses }: Version): Mass {
  const parts = former.map(({ part, matrix }) => placeMass(massOf(part), matrix));
  return totalOf([
    ...parts,
    ...uses.flatMap(({ version, was }) => (version ? placeMass(massBefore(version), was) : [])),
  ]);
}

function massNow({ own, extras, uses }: Version): Mass {
  const parts = [...own, ...extras].map(({ part, matrix }) => placeMass(massOf(part), matrix));
  return totalOf([
    ...parts,
    ...uses.flatMap(({ version, matrix }) => (version ? placeMass(massNow(version), matrix) : [])),
  ]);
}

/** The links from validation properties to their values, by the product definition or usage that they are about. */
export function validationLinks(file: StepFile): Map<number | undefined, StepRecord[]> {
  const links = file
    .recordsOf('PROPERTY_DEFINITION_REPRESENTATION')
    .filter((link) => VALIDATION.test(link.tryFollow(0)?.text(0) ?? '') && link.tryFollow(1));
  return groupBy(links, (link) => {
    const subject = link.follow(0).tryFollow(2);
    return subject?.type === 'PRODUCT_DEFINITION_SHAPE' ? subject.tryFollow(2)?.id : subject?.id;
  });
}

/** The aspects of a product's shape that are only there to give a solid validation properties of its own. */
export function solidAspects(editor: StepEditor, shape: number): number[] {
  const isValidation = (id: number): boolean => VALIDATION.test(editor.text(id));
  const isOfSolid = (id: number): boolean =>
    editor.referrers(id).some(isValidation) &&
    editor.referrers(id).every((other) => editor.typeOf(other) === 'PROPERTY_DEFINITION');
  return editor.referrers(shape).filter((id) => editor.typeOf(id) === 'SHAPE_ASPECT' && isOfSolid(id));
}

interface Update {
  factors: { VOLUME: number; AREA: number };
  /** Whether the number of components is as it was. */
  keepsCount?: boolean;
  /** The new place of a stated centre, in mm. */
  centre(stated: Vec3): Vec3 | undefined;
}

/** A property with a value that cannot be brought up to date is removed. */
function apply(editor: StepEditor, links: readonly StepRecord[], { factors, centre, keepsCount }: Update): void {
  for (const link of links.filter(({ id }) => editor.has(id))) {
    const representation = link.follow(1);
    const items = representation.followAll(1);
    const { length: unit = 1 } = unitsOf(representation.follow(2));
    const texts = items.map((item) => {
      const text = editor.text(item.id);
      const [found, kind, value] = MEASURE.exec(text) ?? [];
      const factor = factors[kind as keyof Update['factors']];
      if (found)
        return Number.isFinite(factor)
          ? text.replace(found, `${kind}_MEASURE(${real(Number(value) * factor)})`)
          : undefined;
      if (/number.of.children/i.test(text)) return keepsCount ? text : undefined;
      const isCentre = item.type === 'CARTESIAN_POINT' && items.filter(({ type }) => type === item.type).length === 1;
      const point = isCentre ? centre(scale(item.numbers(1) as Vec3, unit)) : undefined;
      return point && text.replace(/\([^()]*\)\)$/, `(${scale(point, 1 / unit).map(real)}))`);
    });
    if (texts.includes(undefined)) editor.remove([link.reference(0)]);
    else for (const [at, text] of texts.entries()) editor.set(items[at].id, text as string);
  }
}

const factorsOf = (before: Mass, now: Mass): Update['factors'] => ({
  VOLUME: now.volume / before.volume,
  AREA: now.area / before.area,
});

const isWhole = ({ uses }: Version): boolean => uses.every(({ version }) => version && isWhole(version));

export function updateProduct(editor: StepEditor, links: readonly StepRecord[], version: Version): void {
  const [before, now] = [massBefore(version), massNow(version)];
  const keepsCount = version.extras.length === 0 && version.uses.every((use) => use.version);
  // What the removed parts had is not known here, so nothing can be scaled.
  const factors = isWhole(version) ? factorsOf(before, now) : { VOLUME: Number.NaN, AREA: Number.NaN };
  apply(editor, links, { factors, centre: () => now.centre, keepsCount });
}

/** The centre of a usage is that of its solids or, by the CAx-IF's practice, a fixed point that moves with it. */
export function updateUsage(editor: StepEditor, links: readonly StepRecord[], { version, was, matrix }: Use): void {
  if (!version) return;
  const [before, now] = [placeMass(massBefore(version), was), placeMass(massNow(version), matrix)];
  const centre = (stated: Vec3): Vec3 | undefined => {
    if (version.isChanged && !before.centre) return undefined;
    const isOfSolids = before.centre && distance(stated, before.centre) < NEAR_CENTRE * Math.cbrt(before.volume);
    return version.isChanged && isOfSolids ? now.centre : transformPoint(compose(matrix, invert(was)), stated);
  };
  apply(editor, links, { factors: factorsOf(before, now), centre });
}
