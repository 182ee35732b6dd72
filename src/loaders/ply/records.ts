import { viewOf } from '../files.ts';
import { NumberList } from '../polygons/number-list.ts';
import { Scanner } from '../polygons/scanner.ts';
import type { Element, Header, Scalar } from './header.ts';

export class EndOfBody extends RangeError {
  override message = 'Read past the end';
}

/** Reads the values of a body one after another, and throws EndOfBody past its end. */
export interface Cursor {
  next(type: Scalar): number;
  endRecord(): void;
}

/** By the property's place in its element. The next record overwrites them. */
export interface RecordValues {
  scalars: Float64Array;
  lists: NumberList<Float64Array>[];
}

export function cursorOf({ format, body }: Header): Cursor {
  return format === 'ascii' ? textCursor(body) : binaryCursor(body, format === 'binary_little_endian');
}

export function forEachRecord(
  element: Element,
  cursor: Cursor,
  visit?: (record: RecordValues) => void,
): void {
  const { name, count, properties } = element;
  const scalars = new Float64Array(properties.length);
  const lists = properties.map(() => new NumberList(Float64Array));
  const record = { scalars, lists };
  for (let index = 0; index < count; index++) {
    for (let column = 0; column < properties.length; column++) {
      const { type, countType } = properties[column];
      const value = (scalars[column] = cursor.next(countType ?? type));
      if (!countType) continue;
      if (!Number.isInteger(value) || value < 0)
        throw new Error(`${name} ${index} has a list whose length is not a whole number`);
      lists[column].length = 0;
      while (lists[column].length < value) lists[column].push(cursor.next(type));
    }
    cursor.endRecord();
    visit?.(record);
  }
}

function textCursor(body: Uint8Array): Cursor {
  const scanner = new Scanner(body);
  return {
    next() {
      if (!scanner.seekWord()) throw new EndOfBody();
      const value = scanner.number();
      return scanner.takeSlash() ? NaN : value;
    },
    // Some tools write values that their header does not declare.
    endRecord: () => scanner.skipLine(),
  };
}

function binaryCursor(body: Uint8Array, isLittleEndian: boolean): Cursor {
  const view = viewOf(body);
  let offset = 0;
  return {
    next(type) {
      offset += type.size;
      if (offset > body.length) throw new EndOfBody();
      return type.read(view, offset - type.size, isLittleEndian);
    },
    endRecord() {},
  };
}
