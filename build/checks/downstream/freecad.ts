/** Runs the exported macro in FreeCAD, on the documents that `freecad-documents.py` builds around the plate. */
import { match, ok } from 'node:assert';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compose, rotation, translation } from '../../../kernel/base/transform';
import { shapeBuilders } from '../../../kernel/occt/testing/shapes';
import { plate, REVISED } from '../../../kernel/step/attachments/testing/plate';
import { runScript } from '../../script';
import { inScratchFolder, namesake, programAt, run } from './programs';

runScript(() =>
  inScratchFolder(async (at) => {
    const pose = compose(translation([100, 20, 5]), rotation([1, 0, 0], Math.PI / 2));
    const models = {
      a: {},
      b: REVISED,
      moved: { ...REVISED, pose, halves: true },
      thicker: { ...REVISED, height: 15 },
    };
    for (const [name, revision] of Object.entries(models))
      writeFileSync(at(`${name}.step`), (await plate(revision)).source.bytes);
    const make = await shapeBuilders();
    for (const [name, height] of [
      ['pins-a', 10],
      ['pins-b', 14],
    ] as const) {
      const pin = make.cylinder([0, 0, 0], 3, height);
      const parts = [
        make.placed(make.box([0, 0, 0], [60, 20, 5]), translation([0, 0, -5])),
        ...[10, 45].map((x) => make.placed(pin, translation([x, 10, 0]))),
      ];
      writeFileSync(at(`${name}.step`), make.stepBytes(make.compound(...parts)));
    }
    for (const [before, after] of [
      ['a', 'b'],
      ['a', 'moved'],
      ['moved', 'thicker'],
      ['pins-a', 'pins-b'],
    ])
      namesake(
        'compare',
        at(`${before}.step`),
        at(`${after}.step`),
        '--json',
        at(`${after}-matches.json`),
        '--freecad',
        at('Namesake.FCMacro'),
      );

    const freecad = programAt('FREECADCMD');
    const { output } = run(freecad, [join(__dirname, 'freecad-documents.py')], { CHECK_FOLDER: at('') });
    console.log(output.match(/^passed: .*$/gm)?.join('\n'));
    ok(output.includes('all passed'), output);

    const given = {
      NAMESAKE_DOCUMENT: at('study.FCStd'),
      NAMESAKE_MAP: at('b-matches.json'),
      NAMESAKE_SAVE_AS: at('study-b.FCStd'),
    };
    const first = run(freecad, [at('Namesake.FCMacro')], given);
    ok(first.status === 1, first.output);
    match(first.output, /NOT re-pointed:\s+Dowel, References: Face\d+: the face was deleted/);
    const again = run(freecad, [at('Namesake.FCMacro')], { ...given, NAMESAKE_DOCUMENT: at('study-b.FCStd') });
    ok(again.status === 2, again.output);
    console.log('passed: from the command line, and refused a second time');
  }),
);
