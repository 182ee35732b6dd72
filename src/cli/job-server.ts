import { randomUUID } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { toOutcome } from '../core/outcome.ts';
import type { FilePart } from '../export/parts.ts';
import { listen, siteHandler } from './server.ts';

/** Keeps the page and its workers from reaching any other host, whatever a file refers to. */
const CONTENT_POLICY = "default-src 'self' blob: data: 'unsafe-eval'";
const TRANSFER_PATH = '/transfer/';

interface JobServer {
  /** The site's address, with a secret in it and a slash at the end. */
  base: string;
  /** Returns a URL that serves `bytes` once. */
  offer(bytes: Uint8Array): string;
  close(): void;
}

/** The headless page's server. No URL maps to a user's path: it can only hand out what it was given. */
export async function startJobServer(
  receive: (uploadId: string, part: FilePart) => Promise<void>,
): Promise<JobServer> {
  const secretPath = `/${randomUUID()}`;
  const serveSite = siteHandler();
  const held = new Map<string, Uint8Array>();

  async function respond(request: IncomingMessage, response: ServerResponse): Promise<unknown> {
    if (!request.url?.startsWith(`${secretPath}/`)) return response.writeHead(404).end();
    request.url = request.url.slice(secretPath.length);
    response.setHeader('Content-Security-Policy', CONTENT_POLICY);
    if (!request.url.startsWith(TRANSFER_PATH)) return serveSite(request, response);
    const [id, position] = request.url.slice(TRANSFER_PATH.length).split('/');
    if (request.method === 'POST') {
      const part = { position: Number(position), bytes: await buffer(request) };
      return response.end(JSON.stringify(await toOutcome(() => receive(id, part).then(() => null))));
    }
    const bytes = held.get(id);
    held.delete(id);
    const headers = { 'Content-Type': 'application/octet-stream', 'Cache-Control': 'no-store' };
    return response.writeHead(bytes ? 200 : 404, headers).end(bytes);
  }

  const { origin, close } = await listen((request, response) => {
    respond(request, response).catch(() => response.destroy());
  }, 0);
  return {
    base: `${origin}${secretPath}/`,
    offer(bytes) {
      const id = randomUUID();
      held.set(id, bytes);
      return `${origin}${secretPath}${TRANSFER_PATH}${id}`;
    },
    close,
  };
}
