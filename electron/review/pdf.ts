/** Prints the HTML report, in a hidden window that runs no script and can load nothing else. */
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { app, BrowserWindow } from 'electron';

const LETTER_COUNTRIES = new Set(['US', 'CA', 'MX']);
/** Chromium fills in the elements of these classes. */
const FOOTER = `<div style="display: flex; gap: 8mm; width: 100%; margin: 0 10.5mm; font: 6pt sans-serif; color: #59626e">
  <span class="title" style="flex: 1; overflow: hidden; white-space: nowrap; text-overflow: ellipsis"></span>
  <span><span class="pageNumber"></span> / <span class="totalPages"></span></span></div>`;

export async function pdfOfReport(html: string | Uint8Array): Promise<Uint8Array> {
  // A report is too long for a data URL.
  const folder = await mkdtemp(join(tmpdir(), 'namesake-'));
  const window = new BrowserWindow({
    show: false,
    webPreferences: { javascript: false, sandbox: true, spellcheck: false, partition: 'report' },
  });
  try {
    const { session } = window.webContents;
    session.setSpellCheckerLanguages([]);
    session.webRequest.onBeforeRequest(({ url }, proceed) => proceed({ cancel: !/^(file|data):/.test(url) }));
    const page = join(folder, 'report.html');
    await writeFile(page, html);
    await window.loadFile(page);
    return await window.webContents.printToPDF({
      pageSize: LETTER_COUNTRIES.has(app.getLocaleCountryCode()) ? 'Letter' : 'A4',
      printBackground: true,
      displayHeaderFooter: true,
      headerTemplate: '<span></span>',
      footerTemplate: FOOTER,
    });
  } finally {
    window.destroy();
    await rm(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}
