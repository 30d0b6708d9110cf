import { expect, test } from 'vitest';
import { compared, doubting } from '../../../compare/attachments/testing/comparisons';
import { Annotator } from '../../../step/attachments/testing/annotator';
import { ofDiameter, plate, REVISED, TOP, UNDERSIDE } from '../../../step/attachments/testing/plate';
import { identifiersOf } from './identifiers';
import { gmshInclude } from './include';

test('any name becomes an identifier of its own', () => {
  const made = identifiersOf(['inlet', 'Hole', '1', 'Größe 2', '入口', 'a_b', 'a b', 'namesake_x', '']);
  expect([...made.values()]).toEqual([
    'inlet',
    'Hole_',
    '_1',
    'Groudfe_2',
    'u5165u53e3',
    'a_b',
    expect.stringMatching(/^a_b_\w{6}$/),
    '_namesake_x',
    '_',
  ]);
});

test('a list holds the pieces of its faces, and is left undefined where they are gone or in doubt', async () => {
  const bare = await plate();
  const pmi = new Annotator(bare);
  pmi.layer('FIXED', UNDERSIDE);
  pmi.layer('DOWEL', ofDiameter(4));
  pmi.layer('top\n*/ Exit; "', TOP);
  const comparison = await compared(pmi, await plate(REVISED));
  const { text, warnings } = gmshInclude(comparison);
  expect(text).toMatch(/^FIXED\(\) = \{\w+\(\), \w+\(\)\};$/m);
  expect(text).not.toMatch(/^DOWEL/m);
  expect(warnings).toEqual(['For gmsh, DOWEL() is not defined: its faces were deleted.']);
  expect(text.split('\n').filter((line) => line.includes('Exit;'))).toEqual([
    '// top_Exit_ stands for "top\\n*\\u002f Exit; \\""',
  ]);
  expect(gmshInclude(doubting(comparison, [bare.brep.faces.findIndex(UNDERSIDE)])).text).not.toMatch(/^FIXED/m);
});
