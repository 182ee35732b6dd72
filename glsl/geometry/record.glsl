// Nodes and primitives are records of one size in one table, so that a step of the traversal
// makes the same three fetches whatever it meets. src/accel/layout.ts describes the words.
#include "common/table.glsl"

uniform usampler2D uRecords;

const int NO_PRIMITIVE = -1, NO_INSTANCE = -1;

struct Record {
  uvec4 a, b, c;
};

Record loadRecord(int index) {
  int texel = index * RECORD_TEXELS;
  return Record(
    texelFetch(uRecords, tableAddress(texel), 0),
    texelFetch(uRecords, tableAddress(texel + 1), 0),
    texelFetch(uRecords, tableAddress(texel + 2), 0));
}

int recordKind(Record record) { return int(record.a.w) & ((1 << KIND_BITS) - 1); }

// A node's first child, or a primitive's material.
int recordLink(Record record) { return int(record.a.w >> KIND_BITS); }

int recordFlags(Record record) { return int(record.c.w); }

bool hasFlag(Record record, int flag) { return (recordFlags(record) & flag) != 0; }

// A triangle's corners; a quad's corner and its two neighbours; a sphere's centre, then its radius.
mat3 recordPoints(Record record) {
  return mat3(uintBitsToFloat(record.a.xyz), uintBitsToFloat(record.b.xyz), uintBitsToFloat(record.c.xyz));
}
