/** Writes the records of a STEP file's product structure. Lengths are mm. */
import { version } from '../../../package.json';
import { column, IDENTITY, type Mat4 } from '../../base/transform';
import { escapeString } from '../../step/escapes';

const SCHEMAS = {
  214: { schema: 'AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }', protocol: 'automotive_design', year: 2000 },
  242: {
    schema: 'AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF { 1 0 10303 442 1 1 4 }',
    protocol: 'ap242_managed_model_based_3d_engineering',
    year: 2014,
  },
};

export interface Product {
  definition: string;
  representation: string;
  /** The axes at its own origin. */
  origin: string;
}

export interface Usage {
  name: string;
  child: Product;
  matrix: Mat4;
}

export const quoted = (text: string): string => `'${escapeString(text)}'`;

/** Part 21 wants a point in every real, and a capital E. */
const real = (value: number): string =>
  Math.abs(value) < 1e-15
    ? '0.'
    : String(value)
        .toUpperCase()
        .replace(/^(-?\d+)(?=E|$)/, '$1.');

export class StepWriter {
  private readonly records: string[] = [];
  private readonly application = this.add("APPLICATION_CONTEXT('mechanical design')");
  private readonly productContext = this.add(`PRODUCT_CONTEXT('',${this.application},'mechanical')`);
  private readonly definitionContext = this.add(
    `PRODUCT_DEFINITION_CONTEXT('part definition',${this.application},'design')`,
  );
  private usages = 0;
  /** Set once a record is written that only AP242 has. */
  needsAp242 = false;

  /** Returns the reference to the new record. */
  add(record: string): string {
    return `#${this.records.push(record)}`;
  }

  /** The number that the next record will have. */
  get nextNumber(): number {
    return this.records.length + 1;
  }

  /** `type` is that of the representation, which holds `items` in `context`. */
  product(name: string, type: string, items: string[], context: string): Product {
    const origin = this.axes(IDENTITY);
    const product = this.add(`PRODUCT(${quoted(name)},${quoted(name)},'',(${this.productContext}))`);
    this.add(`PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(${product}))`);
    const formation = this.add(`PRODUCT_DEFINITION_FORMATION('','',${product})`);
    const definition = this.add(`PRODUCT_DEFINITION('design','',${formation},${this.definitionContext})`);
    const representation = this.add(`${type}(${quoted(name)},(${[origin, ...items]}),${context})`);
    this.add(
      `SHAPE_DEFINITION_REPRESENTATION(${this.add(`PRODUCT_DEFINITION_SHAPE('','',${definition})`)},${representation})`,
    );
    return { definition, representation, origin };
  }

  assembly(name: string, usages: readonly Usage[]): Product {
    const places = usages.map(({ matrix }) => this.axes(matrix));
    const parent = this.product(name, 'SHAPE_REPRESENTATION', places, this.millimetreContext());
    for (const [position, { name: instance, child }] of usages.entries()) {
      const axes = this.add(`ITEM_DEFINED_TRANSFORMATION('','',${child.origin},${places[position]})`);
      const relation = this.add(
        `(REPRESENTATION_RELATIONSHIP('','',${child.representation},${parent.representation})` +
          `REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(${axes})SHAPE_REPRESENTATION_RELATIONSHIP())`,
      );
      const usage = this.add(
        `NEXT_ASSEMBLY_USAGE_OCCURRENCE('${++this.usages}',${quoted(instance)},'',${parent.definition},${child.definition},$)`,
      );
      this.add(
        `CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(${relation},${this.add(`PRODUCT_DEFINITION_SHAPE('','',${usage})`)})`,
      );
    }
    return parent;
  }

  finish(name: string, time: Date): Uint8Array {
    const { schema, protocol, year } = SCHEMAS[this.needsAp242 ? 242 : 214];
    this.add(`APPLICATION_PROTOCOL_DEFINITION('international standard','${protocol}',${year},${this.application})`);
    const lines = [
      'ISO-10303-21;',
      'HEADER;',
      "FILE_DESCRIPTION(('An assembly with persistent IDs'),'2;1');",
      `FILE_NAME(${quoted(name)},'${time.toISOString().slice(0, 19)}',(''),(''),'Namesake ${version}','Namesake ${version}','');`,
      `FILE_SCHEMA(('${schema}'));`,
      'ENDSEC;',
      'DATA;',
      ...this.records.map((record, index) => `#${index + 1}=${record};`),
      'ENDSEC;',
      'END-ISO-10303-21;',
    ];
    return Buffer.concat(lines.map((line) => Buffer.from(`${line}\n`, 'latin1')));
  }

  private axes(matrix: Mat4): string {
    const item = (type: string, index: number): string => this.add(`${type}('',(${column(matrix, index).map(real)}))`);
    return this.add(
      `AXIS2_PLACEMENT_3D('',${item('CARTESIAN_POINT', 3)},${item('DIRECTION', 2)},${item('DIRECTION', 0)})`,
    );
  }

  private millimetreContext(): string {
    const length = this.add('(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))');
    const angle = this.add('(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))');
    const solidAngle = this.add('(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT())');
    const uncertainty = this.add(
      `UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(1.E-06),${length},'distance_accuracy_value','')`,
    );
    return this.add(
      `(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((${uncertainty}))` +
        `GLOBAL_UNIT_ASSIGNED_CONTEXT((${length},${angle},${solidAngle}))REPRESENTATION_CONTEXT('','3D'))`,
    );
  }
}
