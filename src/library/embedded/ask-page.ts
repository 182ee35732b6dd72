import { InputError } from '../../core/errors.ts';

/** Runs in the library's worker, which holds no large asset itself. Resolves to a data URL. */
export async function askPage(asset: string): Promise<string> {
  const { port1, port2 } = new MessageChannel();
  postMessage({ asset }, { transfer: [port2] });
  const { data } = await new Promise<MessageEvent<string | undefined>>((reply) => (port1.onmessage = reply));
  if (data) return data;
  throw new InputError(`${asset}: it could not be downloaded; check the connection and try again`);
}
