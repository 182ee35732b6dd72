import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';

const LOOPBACK = '127.0.0.1';

export interface LoopbackServer {
  origin: string;
  close(): void;
}

/** Cross-origin isolation, for which Firefox and Safari give a page a finer clock. */
const ISOLATION = new Map([
  ['Cross-Origin-Opener-Policy', 'same-origin'],
  ['Cross-Origin-Embedder-Policy', 'require-corp'],
]);

/** Serves the built site and nothing else. */
export function siteHandler(): RequestListener {
  // The same path from src/cli and from dist/cli. `dev` looks files up afresh, so a rebuild is picked up.
  const serve = sirv(fileURLToPath(new URL('../../dist/site', import.meta.url)), { dev: true, etag: true });
  return (request, response) => serve(request, response.setHeaders(ISOLATION));
}

/** Port 0 is any free port. */
export async function listen(handler: RequestListener, port: number): Promise<LoopbackServer> {
  const server = createServer(handler).listen(port, LOOPBACK);
  await once(server, 'listening');
  return {
    origin: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}`,
    close: () => server.close().closeAllConnections(),
  };
}
