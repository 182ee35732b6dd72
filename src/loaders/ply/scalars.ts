export interface Scalar {
  /** In bytes. */
  size: number;
  read(view: DataView, at: number, isLittleEndian: boolean): number;
}

const TYPES: [names: string[], size: number, read: Scalar['read']][] = [
  [['char', 'int8'], 1, (view, at) => view.getInt8(at)],
  [['uchar', 'uint8'], 1, (view, at) => view.getUint8(at)],
  [['short', 'int16'], 2, (view, at, order) => view.getInt16(at, order)],
  [['ushort', 'uint16'], 2, (view, at, order) => view.getUint16(at, order)],
  [['int', 'int32'], 4, (view, at, order) => view.getInt32(at, order)],
  [['uint', 'uint32'], 4, (view, at, order) => view.getUint32(at, order)],
  [['float', 'float32'], 4, (view, at, order) => view.getFloat32(at, order)],
  [['double', 'float64'], 8, (view, at, order) => view.getFloat64(at, order)],
  // Not in the format, but NumPy's integers reach files as they are.
  [['int64'], 8, (view, at, order) => Number(view.getBigInt64(at, order))],
  [['uint64'], 8, (view, at, order) => Number(view.getBigUint64(at, order))],
];

export const SCALARS = new Map<string, Scalar>(
  TYPES.flatMap(([names, size, read]) => names.map((name) => [name, { size, read }] as const)),
);
