/** `npm run screenshot -- OUT.png [BEFORE AFTER | SESSION] [--dark] [--size 1600x900] [--tab Features] [--keys j,f]` */
import { parseArgs } from 'node:util';
import { runScript } from '../../build/script';
import { InputError } from '../../kernel/base/errors';
import { launchApp } from './app';

runScript(async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      dark: { type: 'boolean' },
      size: { type: 'string', default: '1280x720' },
      tab: { type: 'string' },
      keys: { type: 'string' },
    },
  });
  const [out, ...files] = positionals;
  if (!out) throw new InputError('Name the PNG file to write.');
  const [width, height] = values.size.split('x').map(Number);
  const app = await launchApp({ files, size: [width, height] });
  try {
    await app.idle();
    if (values.tab) await app.page.getByRole('tab', { name: values.tab }).click();
    for (const key of values.keys?.split(',') ?? []) await app.page.keyboard.press(key);
    await app.idle();
    await app.screenshot(out, values.dark ? 'dark' : 'light');
    for (const error of app.errors) console.error(error);
  } finally {
    await app.kill();
  }
});
