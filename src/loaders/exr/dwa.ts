import { expandRuns, inflate, undoPrediction } from './bytewise.ts';
import { DctDecoder } from './dwa-dct.ts';
import { layerOf, SAMPLE_TYPES, type Channel } from './header.ts';
import { decodeHuffman } from './huffman.ts';
import { sampleBytes, totalBytes, type Decompress, type Plane } from './planes.ts';
import { expectIntact, Reader } from './reader.ts';

const SCHEMES = ['zip', 'lossy', 'runs'] as const;

/** How the channels whose names end in `suffix` are stored. */
interface Rule {
  suffix: string;
  ignoresCase: boolean;
  type: Plane['type'];
  scheme: (typeof SCHEMES)[number];
  /** 0 to 2 for red, green and blue, which are stored together as luma and chroma; else -1. */
  component: number;
}

/** Before version 2, files did not state their rules. */
const FIRST_RULES = SAMPLE_TYPES.flatMap((type): Rule[] => {
  const rules = (suffixes: string, scheme: Rule['scheme'], component: number) =>
    suffixes.split(' ').map((suffix) => ({ suffix, ignoresCase: true, type, scheme, component }));
  const lossy = ['y by ry', 'r red', 'g grn green', 'b blu blue'].flatMap((names, i) =>
    rules(names, 'lossy', i - 1),
  );
  return [...(type === 'uint' ? [] : lossy), ...rules('a', 'runs', -1)];
});

/** Colour is stored as JPEG does it, alpha by run lengths, and anything else by zlib. */
export const decompressDwa: Decompress = (data, { planes }) => {
  const reader = new Reader(data);
  const [version, , zipSize, acSize, dcSize, runsSize, runsLength, , acCount, dcCount, acIsZipped] =
    Array.from({ length: 11 }, () => reader.u64());
  const rules = version < 2 ? FIRST_RULES : readRules(new Reader(reader.bytes(reader.u16() - 2)));
  const ruleOf = new Map(planes.map((plane) => [plane, rules.findLast((rule) => matches(rule, plane))]));
  const [zipped, lossy, runs] = SCHEMES.map((scheme) =>
    planes.filter((plane) => (ruleOf.get(plane)?.scheme ?? 'zip') === scheme),
  );
  const blocks = lossy.reduce(
    (sum, { width, height }) => sum + Math.ceil(width / 8) * Math.ceil(height / 8),
    0,
  );
  expectIntact(dcCount === blocks && acCount <= 64 * blocks && runsLength <= 2 * totalBytes(runs));

  const unzipped = new Reader(inflate(reader.bytes(zipSize), totalBytes(zipped)));
  for (const { bytes } of zipped) bytes.set(unzipped.bytes(bytes.length));

  const acData = reader.bytes(acSize);
  const dct = new DctDecoder(
    acIsZipped ? new Uint16Array(inflate(acData, 2 * acCount).buffer) : decodeHuffman(acData, acCount),
    new Uint16Array(undoPrediction(inflate(reader.bytes(dcSize), 2 * dcCount)).buffer),
  );
  const colors = colorSets(lossy, (plane) => ruleOf.get(plane)!.component);
  for (const set of colors) dct.decode(set);
  for (const plane of lossy) if (!colors.some((set) => set.includes(plane))) dct.decode([plane]);

  const expanded = new Reader(expandRuns(inflate(reader.bytes(runsSize), runsLength), totalBytes(runs)));
  for (const plane of runs) readByteByByte(expanded, plane);
};

function readRules(reader: Reader): Rule[] {
  const rules = [];
  while (reader.remaining > 0) {
    const [suffix, flags, type] = [reader.name(), reader.u8(), SAMPLE_TYPES[reader.u8()]];
    const [component, scheme] = [(flags >> 4) - 1, SCHEMES[(flags >> 2) & 3]];
    rules.push({ suffix, type, scheme, component, ignoresCase: (flags & 1) === 1 });
  }
  return rules;
}

function matches({ suffix, ignoresCase, type }: Rule, plane: Plane): boolean {
  const own = plane.name.slice(layerOf(plane).length);
  return plane.type === type && (ignoresCase ? own.toLowerCase() === suffix.toLowerCase() : own === suffix);
}

/** By their names without the last dot, so that "Sky" comes before "Sky 2". */
function inNameOrder(layers: string[]): string[] {
  return layers.toSorted((a, b) => (a.slice(0, -1) < b.slice(0, -1) ? -1 : 1));
}

/**
 * OpenEXR's C++ library stores colour layers in the order of their names, and its newer C library in that of their
 * channels. A file does not say which of them wrote it.
 */
export function isPlaceInDoubt(layer: string, channels: Channel[]): boolean {
  const has = (wanted: string) => channels.some(({ name, type }) => name === wanted && type !== 'uint');
  const layers = [...new Set(channels.map(layerOf))].filter((own) => [...'RGB'].every((c) => has(own + c)));
  return layers.indexOf(layer) !== inNameOrder(layers).indexOf(layer);
}

/** Red, green and blue of each layer that has all three. */
function colorSets(planes: Plane[], componentOf: (plane: Plane) => number): Plane[][] {
  const sets = inNameOrder([...new Set(planes.map(layerOf))]).map((layer) =>
    [0, 1, 2].flatMap(
      (i) => planes.findLast((plane) => layerOf(plane) === layer && componentOf(plane) === i) ?? [],
    ),
  );
  return sets.filter(
    (set) =>
      set.length === 3 && set.every(({ stepX, stepY }) => stepX === set[0].stepX && stepY === set[0].stepY),
  );
}

/** All the samples' lowest bytes come first. */
function readByteByByte(reader: Reader, plane: Plane): void {
  const size = sampleBytes(plane);
  for (let byte = 0; byte < size; byte++) {
    const stored = reader.bytes(plane.width * plane.height);
    for (let i = 0; i < stored.length; i++) plane.bytes[size * i + byte] = stored[i];
  }
}
