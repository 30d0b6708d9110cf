import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { type AddressInfo, connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream';

export interface MirroredRun {
  code: number;
  stderr: string;
  /** The paths that the mirror was asked for. */
  requests: string[];
  /** The addresses that the proxy was asked to connect to. */
  tunnels: string[];
}

/**
 * Runs a program whose only source of Electron is a local mirror that answers every request with `status`. The same
 * server is a proxy that leads only to itself, and `proxyVariable` names the variable that tells the program of it.
 */
export async function runWithBrokenMirror(
  program: string,
  words: string[],
  status = 404,
  proxyVariable?: string,
): Promise<MirroredRun> {
  const tunnels: string[] = [];
  const requests: string[] = [];
  const server = createServer((request, response) => {
    requests.push(request.url ?? '');
    response.writeHead(status).end('This is not Electron.');
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const cache = mkdtempSync(join(tmpdir(), 'namesake-mirror-'));
  const { port } = server.address() as AddressInfo;
  server.on('connect', (request, client) => {
    tunnels.push(request.url ?? '');
    client.write('HTTP/1.1 200 OK\r\n\r\n');
    pipeline(client, connect(port, '127.0.0.1'), client, () => {});
  });
  const mirror = `http://127.0.0.1:${port}/`;
  const proxy = proxyVariable && { [proxyVariable]: mirror };
  const inherited = Object.entries(process.env).filter(([name]) => !/electron|proxy/i.test(name));
  const env = { ...Object.fromEntries(inherited), ...proxy, ELECTRON_MIRROR: mirror, electron_config_cache: cache };
  try {
    return await new Promise((resolve) =>
      execFile(program, words, { env }, (error, _stdout, stderr) =>
        resolve({ code: Number(error?.code ?? 0), stderr, requests, tunnels }),
      ),
    );
  } finally {
    server.close();
    rmSync(cache, { recursive: true, force: true });
  }
}
