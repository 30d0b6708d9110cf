/** Writes the records of a STEP file's product structure. Lengths are mm. */
import { version } from '../../../package.json';
import type { Mat4 } from '../../base/transform';
import {
  type Placeable,
  quoted,
  type RecordSink,
  relationText,
  writePlacement,
  writeUsage,
} from '../../step/edit/records';

const SCHEMAS = {
  214: { schema: 'AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }', protocol: 'automotive_design', year: 2000 },
  242: {
    schema: 'AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF { 1 0 10303 442 1 1 4 }',
    protocol: 'ap242_managed_model_based_3d_engineering',
    year: 2014,
  },
};

export interface Usage {
  name: string;
  child: Placeable;
  matrix: Mat4;
}

export class StepWriter implements RecordSink {
  private readonly records: string[] = [];
  private readonly application = this.add("APPLICATION_CONTEXT('mechanical design')");
  private readonly productContext = this.add(`PRODUCT_CONTEXT('',${this.application},'mechanical')`);
  private readonly definitionContext = this.add(
    `PRODUCT_DEFINITION_CONTEXT('part definition',${this.application},'design')`,
  );
  /** Set once a record is written that only AP242 has. */
  needsAp242 = false;

  add(record: string): string {
    return `#${this.records.push(record)}`;
  }

  get nextNumber(): number {
    return this.records.length + 1;
  }

  /** `type` is that of the representation, which holds `items` in `context`. */
  product(name: string, type: string, items: string[], context: string): Placeable {
    const origin = writePlacement(this);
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

  assembly(name: string, usages: readonly Usage[]): Placeable {
    const places = usages.map(({ matrix }) => writePlacement(this, matrix));
    const parent = this.product(name, 'SHAPE_REPRESENTATION', places, this.millimetreContext());
    for (const [position, { name: instance, child, matrix }] of usages.entries()) {
      const relation = this.add(relationText(this, parent, child, places[position], matrix));
      writeUsage(this, parent, child, instance, relation);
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
