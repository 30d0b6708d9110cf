/** Writes PMI, colours and layers into a STEP file of one part, in the forms that CAD systems use. */
import type { Vec3 } from '../../../base/vector';
import type { Model } from '../../../model/brep/model';
import type { Face } from '../../../model/brep/types';
import { quoted } from '../../edit/records';
import { lettering } from './lettering';

export type Where = (face: Face) => boolean;

const real = (value: number): string => value.toFixed(6).replace(/0+$/, '');
const TEXT_HEIGHT = 3;

export class Annotator {
  readonly shape: string;
  readonly representation: string;
  readonly context: string;
  readonly solid: string;
  private readonly text: string;
  private readonly records: string[] = [];
  private readonly planes: string[] = [];
  private readonly styled: string[] = [];
  private readonly millimetre: string;
  private readonly draughtingModel = '#49999';

  constructor(private readonly model: Model) {
    this.text = Buffer.from(model.source.bytes).toString('latin1');
    const find = (type: string): string => new RegExp(`(#\\d+) = ${type}`).exec(this.text)?.[1] ?? '$';
    this.shape = find('PRODUCT_DEFINITION_SHAPE');
    this.representation = find('ADVANCED_BREP_SHAPE_REPRESENTATION');
    this.context = find('\\( GEOMETRIC_REPRESENTATION_CONTEXT\\(3');
    this.solid = find('MANIFOLD_SOLID_BREP');
    this.millimetre = find('\\( LENGTH_UNIT');
  }

  add(record: string): string {
    const ref = `#${50000 + this.records.length}`;
    this.records.push(`${ref} = ${record.replaceAll('#self', ref)};`);
    return ref;
  }

  faces(where: Where): string[] {
    const found = this.model.brep.faces.filter(where).map(({ stepId }) => `#${stepId}`);
    if (found.length === 0) throw new Error('No face is there.');
    return found;
  }

  use(aspect: string, item: string): string {
    this.add(`GEOMETRIC_ITEM_SPECIFIC_USAGE('','',${aspect},${this.representation},${item})`);
    return aspect;
  }

  aspect(where: Where, type = 'SHAPE_ASPECT'): string {
    const faces = this.faces(where);
    const attributes = `('','',${this.shape},.T.)`;
    if (faces.length === 1) return this.use(this.add(type + attributes), faces[0]);
    const whole = this.add(
      type === 'SHAPE_ASPECT'
        ? `COMPOSITE_SHAPE_ASPECT${attributes}`
        : `(COMPOSITE_SHAPE_ASPECT()${type}()SHAPE_ASPECT${attributes})`,
    );
    for (const face of faces)
      this.add(`SHAPE_ASPECT_RELATIONSHIP('','',${whole},${this.use(this.add(`SHAPE_ASPECT${attributes}`), face)})`);
    return whole;
  }

  length(value: number, unit = this.millimetre): string {
    return this.add(`LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(${real(value)}),${unit})`);
  }

  item(name: string, value: number, unit = this.millimetre): string {
    return this.add(
      `(LENGTH_MEASURE_WITH_UNIT()MEASURE_REPRESENTATION_ITEM()MEASURE_WITH_UNIT(LENGTH_MEASURE(${real(value)}),${unit})REPRESENTATION_ITEM('${name}'))`,
    );
  }

  inch(): string {
    const exponents = this.add('DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.)');
    return this.add(`(CONVERSION_BASED_UNIT('INCH',${this.length(25.4)})LENGTH_UNIT()NAMED_UNIT(${exponents}))`);
  }

  datum(letter: string, where: Where): { datum: string; feature: string } {
    const [datum, feature] = [
      this.add(`DATUM('','',${this.shape},.F.,${quoted(letter)})`),
      this.aspect(where, 'DATUM_FEATURE'),
    ];
    this.add(`SHAPE_ASPECT_RELATIONSHIP('','',${feature},${datum})`);
    return { datum, feature };
  }

  tolerance(
    type: string,
    value: number,
    target: string,
    { datums = [] as string[], modifier = '', diameter = false } = {},
  ): string {
    const compartments = datums.map((datum) =>
      this.add(`DATUM_REFERENCE_COMPARTMENT('','',${this.shape},.F.,${datum},$)`),
    );
    const system = datums.length > 0 && this.add(`DATUM_SYSTEM('#self','',${this.shape},.F.,(${compartments}))`);
    const attributes = `'','',${this.length(value)},${target}`;
    const parts = [
      `GEOMETRIC_TOLERANCE(${attributes})`,
      `GEOMETRIC_TOLERANCE_WITH_DATUM_REFERENCE((${system}))`,
      `GEOMETRIC_TOLERANCE_WITH_MODIFIERS((.${modifier}.))`,
      `${type}_TOLERANCE()`,
    ];
    const ref = this.add(
      modifier ? `(${parts.join('')})` : `${type}_TOLERANCE(${attributes}${system ? `,(${system})` : ''})`,
    );
    if (diameter)
      this.add(
        `TOLERANCE_ZONE('','',${this.shape},.F.,(${ref}),${this.add("TOLERANCE_ZONE_FORM('cylindrical or circular')")})`,
      );
    return ref;
  }

  /** Gives a dimension its measures, and offsets from its nominal. */
  valued(dimension: string, items: string[], offsets?: [number, number], unit = this.millimetre): string {
    this.add(
      `DIMENSIONAL_CHARACTERISTIC_REPRESENTATION(${dimension},${this.add(`SHAPE_DIMENSION_REPRESENTATION('',(${items}),${this.context})`)})`,
    );
    if (offsets)
      this.add(
        `PLUS_MINUS_TOLERANCE(${this.add(`TOLERANCE_VALUE(${offsets.map((offset) => this.length(offset, unit))})`)},${dimension})`,
      );
    return dimension;
  }

  diameter(where: Where, nominal: number, spread: number): string {
    return this.valued(
      this.add(`DIMENSIONAL_SIZE(${this.aspect(where)},'diameter')`),
      [this.item('nominal value', nominal)],
      [-spread, spread],
    );
  }

  distance(from: Where, to: Where, nominal: number, spread: number): string {
    const dimension = this.add(`DIMENSIONAL_LOCATION('linear distance','',${this.aspect(from)},${this.aspect(to)})`);
    return this.valued(dimension, [this.item('nominal value', nominal)], [-spread, spread]);
  }

  note(text: string, target: string): string {
    const property = this.add(`PROPERTY_DEFINITION('semantic text','',${target})`);
    const item = this.add(`DESCRIPTIVE_REPRESENTATION_ITEM('',${quoted(text)})`);
    this.add(
      `PROPERTY_DEFINITION_REPRESENTATION(${property},${this.add(`REPRESENTATION('',(${item}),${this.context})`)})`,
    );
    return property;
  }

  axes(origin: Vec3, name = ''): string {
    const point = this.add(`CARTESIAN_POINT('',(${origin.map(real)}))`);
    return this.add(
      `AXIS2_PLACEMENT_3D('${name}',${point},${this.add("DIRECTION('',(0.,-1.,0.))")},${this.add("DIRECTION('',(1.,0.,0.))")})`,
    );
  }

  /** A leader from `tip` to text at `x` and `z`, in the upright plane through the tip. */
  draw(shows: string, text: string, tip: Vec3, x: number, z: number): void {
    const letters = lettering(text).map((line) =>
      line.map(([across, up]): Vec3 => [x + TEXT_HEIGHT * across, tip[1], z + TEXT_HEIGHT * up]),
    );
    const lines = [[tip, [x - 2, tip[1], z] as Vec3, [x, tip[1], z] as Vec3], ...letters];
    let count = 0;
    const strips = lines.map((line) => `(${line.map(() => ++count)})`);
    const points = this.add(
      `COORDINATES_LIST('',${count},(${lines
        .flat()
        .map((point) => `(${point.map(real)})`)
        .join(',\n')}))`,
    );
    const geometry = this.add(
      `TESSELLATED_GEOMETRIC_SET('note',(${this.add(`TESSELLATED_CURVE_SET('',${points},(${strips}))`)}))`,
    );
    const style = this.add('PRESENTATION_STYLE_ASSIGNMENT((NULL_STYLE(.NULL.)))');
    const callout = this.add(
      `DRAUGHTING_CALLOUT('',(${this.add(`TESSELLATED_ANNOTATION_OCCURRENCE('',(${style}),${geometry})`)}))`,
    );
    this.planes.push(
      this.add(`ANNOTATION_PLANE('',(${style}),${this.add(`PLANE('',${this.axes(tip)})`)},(${callout}))`),
    );
    this.add(
      `DRAUGHTING_MODEL_ITEM_ASSOCIATION('PMI representation to presentation link','',${shows},${this.draughtingModel},${callout})`,
    );
  }

  colour(items: string[], rgb: Vec3): void {
    const fill = this.add(
      `FILL_AREA_STYLE('',(${this.add(`FILL_AREA_STYLE_COLOUR('',${this.add(`COLOUR_RGB('',${rgb.map(real)})`)})`)}))`,
    );
    const side = this.add(`SURFACE_SIDE_STYLE('',(${this.add(`SURFACE_STYLE_FILL_AREA(${fill})`)}))`);
    const style = this.add(`PRESENTATION_STYLE_ASSIGNMENT((${this.add(`SURFACE_STYLE_USAGE(.BOTH.,${side})`)}))`);
    this.styled.push(...items.map((item) => this.add(`STYLED_ITEM('color',(${style}),${item})`)));
  }

  layer(name: string, where: Where): void {
    this.add(`PRESENTATION_LAYER_ASSIGNMENT(${quoted(name)},'',(${this.faces(where)}))`);
  }

  finish(): string {
    if (this.styled.length > 0)
      this.add(`MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',(${this.styled}),${this.context})`);
    if (this.planes.length > 0)
      this.records.push(`${this.draughtingModel} = DRAUGHTING_MODEL('',(${this.planes}),${this.context});`);
    return this.text
      .replace(
        /FILE_SCHEMA\(\(\s*'[^']*'/,
        "FILE_SCHEMA(('AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF { 1 0 10303 442 1 1 4 }'",
      )
      .replace(/ENDSEC;\s*END-ISO/, (end) => `${this.records.join('\n')}\n${end}`);
  }
}
