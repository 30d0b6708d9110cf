import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export interface MirroredRun {
  code: number;
  stderr: string;
  /** The paths that the mirror was asked for. */
  requests: string[];
}

/** Runs a program whose only source of Electron is a local mirror that answers every request with `status`. */
export async function runWithBrokenMirror(program: string, words: string[], status = 404): Promise<MirroredRun> {
  const requests: string[] = [];
  const server = createServer((request, response) => {
    requests.push(request.url ?? '');
    response.writeHead(status).end('This is not Electron.');
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const cache = mkdtempSync(join(tmpdir(), 'namesake-mirror-'));
  const mirror = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  const inherited = Object.entries(process.env).filter(([name]) => !/electron|proxy/i.test(name));
  const env = { ...Object.fromEntries(inherited), ELECTRON_MIRROR: mirror, electron_config_cache: cache };
  try {
    return await new Promise((resolve) =>
      execFile(program, words, { env }, (error, _stdout, stderr) =>
        resolve({ code: Number(error?.code ?? 0), stderr, requests }),
      ),
    );
  } finally {
    server.close();
    rmSync(cache, { recursive: true, force: true });
  }
}
