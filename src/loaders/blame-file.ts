import { InputError, messageOf } from '../core/errors.ts';

/** Turns whatever `parse` throws into an InputError: "PATH: cannot be read as KIND: the cause". */
export async function blameFile<Result>(
  path: string,
  kind: string,
  parse: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await parse();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`${path}: cannot be read as ${kind}: ${causeOf(error)}`, { cause: error });
  }
}

function causeOf(error: unknown): string {
  const message = messageOf(error);
  if (/allocation failed|out of memory/i.test(message)) return 'there is not enough memory for it';
  // Parsers meet the end of a truncated file as a read out of range, and prefix their own name to other faults.
  return error instanceof RangeError
    ? 'it is cut short or damaged'
    : message.replace(/^[\w.]+Loader\S*: /, '');
}
