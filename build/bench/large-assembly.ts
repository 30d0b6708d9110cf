/** Writes two revisions of an assembly of any size, from copies of real parts that each have records of their own. */
import { closeSync, mkdirSync, openSync, readFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { mapPair, type Pair } from '../../kernel/base/pair';
import { StepFile } from '../../kernel/step/file';
import { tidyStep } from '../../kernel/step/tidy';
import { filesOf } from './measure';

/** Single parts in mm, under `real/revisions`. */
const PARTS = [
  'so-arm-upper-arm',
  'prusa-mini-z-bottom',
  'so-arm-rotation-pitch',
  'e3d-toolchanger-face',
  'watchy-chain',
];
/** One part in this many is revised. It shares no factor with the number of parts. */
const REVISED_EVERY = 12;
/** mm between parts, and parts in a row. */
const [PITCH, ROW] = [400, 20];
/** Record numbers that the assembly keeps for each part, above the part's own. */
const SPARE_NUMBERS = 10;

const ROOT_RECORDS = `#1=APPLICATION_CONTEXT('');#2=PRODUCT('machine','machine','',(#3));#3=PRODUCT_CONTEXT('',#1,'mechanical');
#4=PRODUCT_DEFINITION_FORMATION('','',#2);#5=PRODUCT_DEFINITION('design','',#4,#6);
#6=PRODUCT_DEFINITION_CONTEXT('part definition',#1,'design');#7=PRODUCT_DEFINITION_SHAPE('','',#5);
#8=SHAPE_DEFINITION_REPRESENTATION(#7,#9);#9=SHAPE_REPRESENTATION('',(#13),#12);
#10=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));#11=(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.));
#12=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#10,#11))REPRESENTATION_CONTEXT('',''));
#13=AXIS2_PLACEMENT_3D('',#14,$,$);#14=CARTESIAN_POINT('',(0.,0.,0.));
`;
const ROOT_NUMBERS = 14;

interface Part {
  header: string;
  records: string;
  last: number;
  definition: number;
  representation: number;
}

function readPart(path: string): Part {
  const file = new StepFile(path, readFileSync(path));
  const [header, records] = Buffer.from(tidyStep(file))
    .toString('latin1')
    .split(/(?<=DATA;\n)|ENDSEC;\nEND-/);
  const links = file.recordsOf('SHAPE_DEFINITION_REPRESENTATION');
  const link = links.find((found) => found.follow(0).type === 'PRODUCT_DEFINITION_SHAPE') ?? links[0];
  const last = [...file.offsets.keys()].reduce((most, id) => Math.max(most, id));
  return { header, records, last, definition: link.follow(0).reference(2), representation: link.reference(1) };
}

function placedCopy({ records, last, definition, representation }: Part, index: number, base: number): string {
  const [point, axes, move, relation, usage, shape, link] = [1, 2, 3, 4, 5, 6, 7].map((i) => `#${base + last + i}`);
  // One name is not ASCII, as in many real assemblies.
  const name = index === 0 ? 'Gehäuse' : `part ${index}`;
  const own = records
    .replace(/#(\d+)/g, (_, id) => `#${base + Number(id)}`)
    .replace(/=\s*PRODUCT\s*\(\s*'[^']*'\s*,\s*'[^']*'/g, `=PRODUCT('${name}','${name}'`);
  return `${own}${point}=CARTESIAN_POINT('',(${PITCH * (index % ROW)}.,${PITCH * Math.floor(index / ROW)}.,0.));
${axes}=AXIS2_PLACEMENT_3D('',${point},$,$);${move}=ITEM_DEFINED_TRANSFORMATION('','',#13,${axes});
${relation}=(REPRESENTATION_RELATIONSHIP('','',#${base + representation},#9)REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(${move})SHAPE_REPRESENTATION_RELATIONSHIP());
${usage}=NEXT_ASSEMBLY_USAGE_OCCURRENCE('${index}','','',#5,#${base + definition},$);
${shape}=PRODUCT_DEFINITION_SHAPE('','',${usage});${link}=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(${relation},${shape});
`;
}

/** Writes `before.step` and `after.step` of about `bytes` each. */
export function writeLargeAssembly(
  data: string,
  folder: string,
  bytes: number,
): { files: Pair<string>; parts: number } {
  const revisions = PARTS.map((name) => filesOf(join(data, 'real/revisions', name)));
  const parts = revisions.map((files) => mapPair((side) => readPart(files[side])));
  mkdirSync(folder, { recursive: true });
  let count = Infinity;
  const files = mapPair((side) => {
    const path = join(folder, `${side}.step`);
    const output = openSync(path, 'w');
    let [written, base, index] = [writeSync(output, parts[0].before.header + ROOT_RECORDS), ROOT_NUMBERS, 0];
    for (; side === 'before' ? written < bytes : index < count; index++) {
      const part = parts[index % parts.length][index % REVISED_EVERY === 0 ? side : 'before'];
      written += writeSync(output, placedCopy(part, index, base));
      base += part.last + SPARE_NUMBERS;
    }
    count = index;
    writeSync(output, 'ENDSEC;\nEND-ISO-10303-21;\n');
    closeSync(output);
    return path;
  });
  return { files, parts: count };
}
