/** The paper's body and rotor, and the revisions of the body that several tests need. */
import { translation } from '../../base/transform';
import { makeBench } from './bench';
import { cylinder, DOWN, mate, plane, Z } from './finders';

export const SEATED = translation([20, 20, 10]);
export const entry = (id: string, model, more = {}) => ({ id, file: model.source.name, ...more });

export async function rotorBench() {
  const bench = await makeBench();
  const s = bench.shapes;
  /** A plate with a pin. The notch leaves it no symmetry. */
  function bodyShape({ height = 10, at = [20, 20], pin = true } = {}) {
    const plate = s.cut(s.box([0, 0, 0], [70, 40, height]), s.box([62, 30, -1], [9, 11, 30]));
    return pin ? s.fuse(plate, s.cylinder([...at, height], 5, 25)) : plate;
  }
  const plain = {
    body: await bench.part(bodyShape()),
    // An arm, so that its centre is off the axis and a needless turn would show.
    rot: await bench.part(s.cut(s.box([-12, -12, 0], [50, 24, 8]), s.cylinder([0, 0, -1], 5, 10))),
    changed: await bench.part(bodyShape({ height: 14, at: [26, 18] })),
    pinless: await bench.part(bodyShape({ pin: false })),
  };

  function bodyAndRotor(body, by: 'stepId' | 'name' = 'stepId', rot = plain.rot) {
    return bench.assemble(
      [entry('body', body, { fixed: true }), entry('rot', rot)],
      [
        mate('touch', ['body', plane(body.brep, Z, 10)], ['rot', plane(rot.brep, DOWN, 0)], {}, by),
        mate('concentric', ['body', cylinder(body.brep, 5, [20, 20, 0])], ['rot', cylinder(rot.brep, 5)], {}, by),
      ],
    );
  }

  return { bench, s, bodyShape, plain, bodyAndRotor };
}
