// A table is a one-dimensional array of texels, wrapped into the rows of a texture.
ivec2 tableAddress(int index) {
  return ivec2(index & ((1 << TABLE_WIDTH_BITS) - 1), index >> TABLE_WIDTH_BITS);
}
