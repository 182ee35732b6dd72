import { expect, test } from 'vitest';
import { readTextureImage } from '../../src/loaders/texture-image.ts';

const [RED, BLUE, CLEAR_BLUE] = [
  [255, 0, 0, 255],
  [0, 0, 255, 255],
  [0, 0, 255, 0],
];

/** Two pixels side by side, unless `width` is 1. A palette has two entries. */
function read({ type = 2, bits, descriptor = 0, entryBits = 0, firstEntry = 0, width = 2 }, bytes) {
  const palette = [entryBits ? 1 : 0, type, firstEntry, 0, entryBits ? 2 : 0, 0, entryBits];
  const header = [2, ...palette, 0, 0, 0, 0, width, 0, 2 / width, 0, bits, descriptor, ...Buffer.from('id')];
  return readTextureImage(Uint8Array.from([...header, ...bytes]), 'a.tga');
}

test.each([
  ['15 bits', { bits: 15 }, [0, 0x7c, 0x1f, 0], [RED, BLUE]],
  ['16 bits with alpha', { bits: 16, descriptor: 1 }, [0, 0xfc, 0x1f, 0], [RED, CLEAR_BLUE]],
  ['16 bits with a spare bit', { bits: 16 }, [0, 0xfc, 0x1f, 0], [RED, BLUE]],
  ['16 bits with alpha never set', { bits: 16, descriptor: 1 }, [0, 0x7c, 0x1f, 0], [RED, BLUE]],
  ['32 bits with unstated alpha', { bits: 32 }, [0, 0, 255, 255, 255, 0, 0, 0], [RED, CLEAR_BLUE]],
  ['32 bits with a spare byte', { bits: 32 }, [0, 0, 255, 0, 255, 0, 0, 0], [RED, BLUE]],
  ['the bottom row first', { bits: 24, width: 1 }, [255, 0, 0, 0, 0, 255], [RED, BLUE]],
  ['the top row first', { bits: 24, width: 1, descriptor: 0x20 }, [0, 0, 255, 255, 0, 0], [RED, BLUE]],
  ['the right column first', { bits: 24, descriptor: 0x10 }, [255, 0, 0, 0, 0, 255], [RED, BLUE]],
  ['a run across rows', { type: 10, bits: 16, width: 1 }, [0x81, 0, 0x7c], [RED, RED]],
  [
    'grey',
    { type: 3, bits: 8 },
    [7, 9],
    [
      [7, 7, 7, 255],
      [9, 9, 9, 255],
    ],
  ],
  [
    'grey and alpha',
    { type: 3, bits: 16 },
    [7, 1, 9, 2],
    [
      [7, 7, 7, 1],
      [9, 9, 9, 2],
    ],
  ],
  ['a 16-bit palette', { type: 1, bits: 8, entryBits: 16 }, [0x1f, 0, 0, 0x7c, 1, 0], [RED, BLUE]],
  [
    'a 24-bit palette from entry 5',
    { type: 1, bits: 16, entryBits: 24, firstEntry: 5 },
    [255, 0, 0, 0, 0, 255, 6, 0, 5, 0],
    [RED, BLUE],
  ],
  [
    'a 32-bit palette and packets',
    { type: 9, bits: 8, entryBits: 32 },
    [255, 0, 0, 0, 0, 0, 255, 255, 1, 1, 0],
    [RED, CLEAR_BLUE],
  ],
  [
    'a palette that it does not use',
    { bits: 16, entryBits: 16 },
    [9, 9, 9, 9, 0, 0x7c, 0x1f, 0],
    [RED, BLUE],
  ],
])('a TGA may have %s', async (_, header, bytes, pixels) => {
  expect([...(await read(header, bytes)).pixels]).toEqual(pixels.flat());
});

test.each([
  ['an entry beyond its palette', { type: 1, bits: 8, entryBits: 16 }, [0, 0, 0, 0, 1, 2]],
  ['too few packets', { type: 10, bits: 24 }, [0x80, 1, 2, 3]],
  ['an unknown depth', { bits: 12 }, [1, 2, 3, 4]],
])('a TGA is refused for %s', async (_, header, bytes) => {
  await expect(read(header, bytes)).rejects.toThrow(/^a\.tga: .*damaged/);
});
