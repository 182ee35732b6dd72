// A trace of an outline's alpha may seep inwards. Up to this much, a pixel still counts as opaque.
bool isOpaque(float clear) { return abs(clear) < 0.01; }
