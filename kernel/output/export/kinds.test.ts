import { expect, test } from 'vitest';
import { exportFileNames } from './kinds';

test('files are named after the inputs', () => {
  expect(exportFileNames({ before: 'arm v1.2.STP', after: 'arm v2.step.gz' })).toEqual({
    step: 'arm v2-ids.step',
    stepBefore: 'arm v1.2-ids.step',
    html: 'arm v1.2-to-arm v2-report.html',
    pdf: 'arm v1.2-to-arm v2-report.pdf',
    freecad: 'Namesake.FCMacro',
    gmsh: 'namesake-sets.geo',
    json: 'arm v1.2-to-arm v2-matches.json',
    csv: 'arm v1.2-to-arm v2-matches.csv',
  });
});

test('inputs of one name still give two files, inside the folder', () => {
  const { step, stepBefore } = exportFileNames({ before: '../Arm.igs', after: '../arm.step' });
  expect([stepBefore, step]).toEqual(['_Arm-before-ids.step', '_arm-after-ids.step']);
});
