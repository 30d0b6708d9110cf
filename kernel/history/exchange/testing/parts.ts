import { childOf, nameOf } from '../../macro/fields';
import { edge, MacroBuilder, outline, side } from '../../macro/testing/builder';
import { BACK, block, FRONT, LEFT, RIGHT, replayed, sourceOf, TOP } from '../../macro/testing/replay';
import { parseMacro, writeMacro } from '../../macro/xml';
import { exchangeMacro } from '../exchange';

/** Exchanges a builder, or an earlier result, and gives the text of what would be written. */
export async function exchanged(input, options = {}) {
  const source = input.files ? sourceOf(input.text, input.files) : sourceOf(input);
  const settings = { hide: [], method: 'faces' as const, minimal: false, profile: null, ...options };
  const { macro, files, report } = await exchangeMacro(source, settings, 'out.xml');
  return { text: writeMacro(macro), files, report, forms: report.features.map(({ travelled }) => travelled) };
}

/** Opens a result as a receiver would, with edits such as `{ 'Hole1.depth': 8 }`. */
export function opened({ text, files }, edits = {}) {
  const macro = parseMacro(text, 'out.xml');
  for (const [key, value] of Object.entries(edits)) {
    const [name, tag] = key.split('.');
    childOf(
      macro.children.find((command) => nameOf(command) === name),
      tag,
    ).text = String(value);
  }
  return replayed(writeMacro(macro), { companions: files });
}

const wall = (number) => side('Pad1', 'Sketch1', `Line${number}`);

/** An angle bracket, 30 wide with legs 10 thick, a stepped hole, and one round over a concave and a convex edge. */
export const angleBracket = () =>
  new MacroBuilder()
    .sketch(
      'Sketch1',
      'XYPlane',
      outline([
        [0, 0],
        [60, 0],
        [60, 10],
        [10, 10],
        [10, 40],
        [0, 40],
      ]),
    )
    .pad('Pad1', 'Sketch1', 30)
    .counterbore('Hole1', wall(3), [40, 10, 15], [7, 4], [4, 12])
    .fillet('Fillet1', [edge(wall(2), wall(3)), edge(wall(3), wall(4))], 3);

/** The round adds as much as it removes. */
export const BRACKET_VOLUME = 30 * 900 - Math.PI * (49 * 4 + 16 * 6);

/** The paper's example: a blind hole in a face whose edges are then rounded. */
export const holeUnderRound = () =>
  block(60, 40, 20)
    .hole('Hole1', TOP, [30, 20, 20], 5, 6)
    .fillet(
      'Fillet1',
      [FRONT, RIGHT, BACK, LEFT].map((face) => edge(TOP, face)),
      2.375,
    );
