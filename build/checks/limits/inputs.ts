/** For each stated limit, a way to make an input of any size in that limit's unit. */
import { appendFileSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { LIMITS } from '../../../kernel/base/limits';
import { circle, edge, endCap, MacroBuilder, rectangle, side } from '../../../kernel/history/macro/testing/builder';
import { PIN, partFile } from '../../../kernel/step/testing/files';

export interface LimitCase {
  limit: keyof typeof LIMITS;
  /** Writes the input into `folder`, and returns the command and its files. */
  make(folder: string, size: number): [command: string, ...files: string[]];
  /** What is said just above the limit. */
  refusal: RegExp;
  /** Whether the input is faulty at any size, so that below the limit a clear error is the right result too. */
  faulty?: boolean;
}

const END = 'ENDSEC;\nEND-ISO-10303-21;\n';
const PRISM_FACES = 100;

function written(folder: string, name: string, content: string | Uint8Array): string {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const withRecords = (step: string, records: string): string => step.replace(END, () => `${records}\n${END}`);

/** From 0 to 1, the same for the same `seed`. */
const noise = (seed: number): number => Math.abs(Math.sin(seed * 12.9898) * 43758.5453) % 1;

/** A pin with a name beyond ASCII, filled up with points as the splines of a large file are. */
function paddedStep(folder: string, bytes: number): string {
  const path = written(folder, 'large.step', PIN.replace("'wall'", "'Wand Ø4 側面'").replace(END, ''));
  const point = (id: number): string =>
    `#${id}=CARTESIAN_POINT('',(${[1, 2, 3].map((axis) => (100 * noise(id * axis)).toFixed(12))}));\n`;
  const room = (): number => bytes - END.length - statSync(path).size;
  for (let id = 1000; room() > 2 ** 20; )
    appendFileSync(path, Array.from({ length: 10_000 }, () => point(id++)).join(''));
  appendFileSync(path, ' '.repeat(room()) + END);
  return path;
}

/** Irregular prisms of a hundred faces each, side by side. The first is `firstHeight` high. */
function prisms(faceCount: number, firstHeight: number): string {
  const records: string[] = [];
  const add = (text: string): string => `#${999 + records.push(`#${1000 + records.length}=${text};`)}`;
  const triple = (type: string, values: number[]): string => add(`${type}('',(${values.map((v) => v.toFixed(9))}))`);
  const count = Math.floor(faceCount / PRISM_FACES);
  const solids = Array.from({ length: count }, (_, prism) => {
    const sides = PRISM_FACES - 2 + (prism === 0 ? faceCount % PRISM_FACES : 0);
    const corners = [0, prism === 0 ? firstHeight : 10 + 10 * noise(prism)].flatMap((z) =>
      Array.from({ length: sides }, (_, n) => {
        const [angle, radius] = [(2 * Math.PI * n) / sides, 30 + 10 * noise(1000 * prism + n)];
        return [
          100 * (prism % 50) + radius * Math.cos(angle),
          100 * Math.floor(prism / 50) + radius * Math.sin(angle),
          z,
        ];
      }),
    );
    const points = corners.map((corner) => triple('CARTESIAN_POINT', corner));
    const vertices = points.map((point) => add(`VERTEX_POINT('',${point})`));
    const along = (a: number, b: number): number[] => {
      const step = corners[b].map((value, axis) => value - corners[a][axis]);
      return step.map((value) => value / Math.hypot(...step));
    };
    const edges = new Map<string, string>();
    const coedge = (from: number, to: number): string => {
      const [a, b] = [Math.min(from, to), Math.max(from, to)];
      if (!edges.has(`${a} ${b}`)) {
        const line = add(`LINE('',${points[a]},${add(`VECTOR('',${triple('DIRECTION', along(a, b))},1.)`)})`);
        edges.set(`${a} ${b}`, add(`EDGE_CURVE('',${vertices[a]},${vertices[b]},${line},.T.)`));
      }
      return add(`ORIENTED_EDGE('',*,*,${edges.get(`${a} ${b}`)},${from < to ? '.T.' : '.F.'})`);
    };
    const face = (loop: number[], normal: number[]): string => {
      const coedges = loop.map((corner, n) => coedge(corner, loop[(n + 1) % loop.length]));
      const bound = add(`FACE_OUTER_BOUND('',${add(`EDGE_LOOP('',(${coedges}))`)},.T.)`);
      const axes = [normal, along(loop[0], loop[1])].map((direction) => triple('DIRECTION', direction));
      return add(
        `ADVANCED_FACE('',(${bound}),${add(`PLANE('',${add(`AXIS2_PLACEMENT_3D('',${points[loop[0]]},${axes})`)})`)},.T.)`,
      );
    };
    const ring = [...Array(sides).keys()];
    const walls = ring.map((n) => {
      const next = (n + 1) % sides;
      const [x, y] = along(n, next);
      return face([n, next, sides + next, sides + n], [y, -x, 0]);
    });
    const caps = [
      face([...ring].reverse(), [0, 0, -1]),
      face(
        ring.map((n) => sides + n),
        [0, 0, 1],
      ),
    ];
    return add(`MANIFOLD_SOLID_BREP('',${add(`CLOSED_SHELL('',(${[...walls, ...caps]}))`)})`);
  });
  return withRecords(partFile('').replace('(#20,#100)', `(#20,${solids})`), records.join('\n'));
}

/** Each product is given as the first number of its records: its definition is 3 further, and its shape 7. */
const product = (n: number): string =>
  `#${n}=PRODUCT('a${n}','a${n}','',(#3));#${n + 2}=PRODUCT_DEFINITION_FORMATION('','',#${n});
#${n + 3}=PRODUCT_DEFINITION('design','',#${n + 2},#6);#${n + 5}=PRODUCT_DEFINITION_SHAPE('','',#${n + 3});
#${n + 6}=SHAPE_DEFINITION_REPRESENTATION(#${n + 5},#${n + 7});#${n + 7}=SHAPE_REPRESENTATION('',(#20),#13);`;

const occurrence = (n: number, parent: number, child: number, [x, y]: number[]): string =>
  `#${n}=NEXT_ASSEMBLY_USAGE_OCCURRENCE('${n}','','',#${parent + 3},#${child + 3},$);
#${n + 1}=PRODUCT_DEFINITION_SHAPE('','',#${n});#${n + 2}=CARTESIAN_POINT('',(${x}.,${y}.,0.));
#${n + 3}=AXIS2_PLACEMENT_3D('',#${n + 2},#22,#23);#${n + 4}=ITEM_DEFINED_TRANSFORMATION('','',#20,#${n + 3});
#${n + 5}=(REPRESENTATION_RELATIONSHIP('','',#${child + 7},#${parent + 7})REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#${n + 4})SHAPE_REPRESENTATION_RELATIONSHIP());
#${n + 6}=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#${n + 5},#${n + 1});`;

const PIN_PRODUCT = 2;
const times = <Item>(count: number, make: (n: number) => Item): Item[] =>
  Array.from({ length: count }, (_, n) => make(n));
const compared = (path: string): ReturnType<LimitCase['make']> => ['compare', path, path];

const plate = (side = 60): MacroBuilder =>
  new MacroBuilder().sketch('Sketch1', 'XYPlane', rectangle([0, 0], [side, side])).pad('Pad1', 'Sketch1', 10);

function assemblyFile(folder: string, components: number, constraints: number, padding = 0): string {
  written(folder, 'pin.step', PIN);
  const end = (n: number, stepId: number): object => ({ component: `pin${n}`, stepId });
  const text = JSON.stringify({
    format: 'namesake-assembly',
    version: 1,
    components: times(components, (n) => ({ id: `pin${n}`, file: 'pin.step', fixed: n === 0 })),
    // The pins are stacked, and once each is held the constraints repeat.
    constraints: times(constraints, (n) => {
      const lower = (n >> 1) % (components - 1);
      return n % 2 === 0
        ? { type: 'concentric', a: end(lower, 120), b: end(lower + 1, 120) }
        : { type: 'touch', a: end(lower, 130), b: end(lower + 1, 110) };
    }),
  });
  return written(folder, 'assembly.json', text.padEnd(padding));
}

export const CASES: Record<string, LimitCase> = {
  file: { limit: 'fileBytes', refusal: /the limit is/, make: (folder, size) => compared(paddedStep(folder, size)) },
  unpacked: {
    limit: 'unpackedBytes',
    refusal: /unpacks to more than the limit/,
    make: (folder, size) =>
      compared(written(folder, 'large.stpZ', gzipSync(readFileSync(paddedStep(folder, size)), { level: 1 }))),
  },
  faces: {
    limit: 'faces',
    refusal: /faces; the limit is/,
    make: (folder, size) => [
      'compare',
      ...[10, 12].map((height) => written(folder, `${height}.step`, prisms(size, height))),
    ],
  },
  placements: {
    limit: 'placements',
    refusal: /places more than/,
    make(folder, size) {
      const placed = times(size, (n) =>
        occurrence(2000 + 10 * n, 1000, PIN_PRODUCT, [10 * (n % 300), 10 * Math.floor(n / 300)]),
      );
      return compared(written(folder, 'placed.step', withRecords(PIN, [product(1000), ...placed].join('\n'))));
    },
  },
  'nested-assemblies': {
    limit: 'nesting',
    refusal: /nested more than/,
    make(folder, size) {
      const level = (n: number): number => (n < 0 ? PIN_PRODUCT : 1000 + 20 * n);
      const levels = times(size, (n) => product(level(n)) + occurrence(level(n) + 10, level(n), level(n - 1), [1, 0]));
      return compared(written(folder, 'nested.step', withRecords(PIN, levels.join('\n'))));
    },
  },
  'nested-lists': {
    limit: 'nesting',
    refusal: /nested more than/,
    make: (folder, size) =>
      compared(
        written(
          folder,
          'lists.step',
          PIN.replace("'p1','part','',", `'p1','part',${'('.repeat(size)}${')'.repeat(size)},`),
        ),
      ),
  },
  'nested-elements': {
    limit: 'nesting',
    refusal: /nest deeper than/,
    faulty: true,
    make: (folder, size) => ['names', written(folder, 'nested.xml', '<a>'.repeat(size) + '</a>'.repeat(size))],
  },
  pattern: {
    limit: 'patternCount',
    refusal: /copies; the limit is/,
    make(folder, size) {
      const rows = times(Math.floor(Math.sqrt(size)), (n) => n + 1).findLast((n) => size % n === 0) ?? 1;
      const macro = plate(10 + (5 * size) / rows)
        .hole('Hole1', endCap('Pad1'), [5, 5, 10], 1, 5)
        .grid('Pattern1', ['Hole1'], [[1, 0, 0], size / rows, 5], [[0, 1, 0], rows, 5]);
      return ['names', written(folder, 'pattern.xml', macro.xml())];
    },
  },
  elements: {
    limit: 'macroElements',
    refusal: /elements, which is the limit/,
    make(folder, size) {
      const count = (xml: string): number => xml.match(/<[A-Za-z]/g)?.length ?? 0;
      const macro = (circles: number): string =>
        plate()
          .sketch(
            'Sketch2',
            'XYPlane',
            times(circles, (n) => circle(`Circle${n}`, [5 * n, 0], 1)),
          )
          .xml();
      const each = count(macro(2)) - count(macro(1));
      const circles = Math.floor((size - count(macro(0))) / each) + Number(size > LIMITS.macroElements);
      return ['names', written(folder, 'elements.xml', macro(circles))];
    },
  },
  name: {
    limit: 'nameLength',
    refusal: /name/,
    faulty: true,
    make(folder, size) {
      const named = (curve: string): string => edge(endCap('Pad1'), side('Pad1', 'Sketch1', curve));
      const name = named('L'.repeat(size - named('').length));
      return ['names', written(folder, 'name.xml', plate().fillet('Fillet1', [name], 1).xml())];
    },
  },
  'assembly-file': {
    limit: 'assemblyBytes',
    refusal: /the limit for an assembly file/,
    make: (folder, size) => ['assemble', assemblyFile(folder, 2, 2, size)],
  },
  components: {
    limit: 'components',
    refusal: /components/,
    make: (folder, size) => ['assemble', assemblyFile(folder, size, 2 * (size - 1))],
  },
  constraints: {
    limit: 'constraints',
    refusal: /constraints/,
    make: (folder, size) => ['assemble', assemblyFile(folder, Math.min(LIMITS.components, size >> 2), size)],
  },
};
