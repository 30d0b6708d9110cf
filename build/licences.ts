/** The notices that the libraries inside our bundles ask to be shipped with. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const PREAMBLE = `Namesake contains the third-party software below, each under its own licence.

Open CASCADE Technology 7.6, as built by opencascade.js, is under the GNU LGPL 2.1 with the Open CASCADE exception.
It is the separate file kernel/opencascade.wasm, which you may replace with a build of your own. Its loader,
kernel/opencascade.cjs, is modified to bind each method when it is first called. The sources are at
https://dev.opencascade.org and https://github.com/donalffons/opencascade.js.
That build includes FreeType (portions copyright The FreeType Project, https://freetype.org, under the FreeType
License) and RapidJSON (copyright THL A29 Limited, a Tencent company, and Milo Yip, under the MIT licence).

The packaged app also contains Electron and Chromium: see LICENSE.electron.txt and LICENSES.chromium.html beside it.`;

function noticeOf(folder: string): string {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8').trim());
  if (!license && texts.length === 0) throw new Error(`${name} states no licence, so it cannot be shipped.`);
  const fallback = `By ${author?.name ?? author ?? 'its authors'}. The package names its licence and holds no text of it.`;
  return [`${name} ${version} (${license ?? 'see below'})`, ...(texts.length > 0 ? texts : [fallback])].join('\n\n');
}

/** `modules` are the absolute paths of the files that went into the bundles. */
export function thirdPartyLicences(modules: readonly string[]): string {
  const folders = modules.flatMap((path) => /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(path)?.[0] ?? []);
  const notices = new Set([...new Set(folders)].map(noticeOf));
  return `${[PREAMBLE, ...[...notices].sort()].join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}
