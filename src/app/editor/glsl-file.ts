import { InputError } from '../../core/errors.ts';
import { decodeText } from '../../loaders/text.ts';
import { MAX_GLSL_LENGTH } from '../state/sampler-choice.ts';

const MAX_BYTES_A_CHARACTER = 4;

export async function readGlslFile(file: File): Promise<string> {
  if (file.size > MAX_BYTES_A_CHARACTER * MAX_GLSL_LENGTH) {
    throw new InputError(`${file.name}: it is too large. A sampler may have ${MAX_GLSL_LENGTH} characters.`);
  }
  const text = decodeText(new Uint8Array(await file.arrayBuffer()));
  if (text.includes('\0')) throw new InputError(`${file.name}: it is not a text file.`);
  if (text.trim() === '') throw new InputError(`${file.name}: it is empty.`);
  return text;
}
