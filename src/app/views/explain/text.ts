/** The lesson's words. Backticks mark a symbol. */
export const TEXT = {
  intro: {
    title: 'Two ways to sample a rough surface',
    paragraphs: [
      'A rough surface is a crowd of tiny mirrors. At each bounce a path tracer must choose one that the ray can see, and all it has is a pair of random numbers, `u`.',
      'Here a grid of such pairs goes through the two shaders that this renderer uses. A dot keeps its colour in every figure. Pick a pair in the square, or tap a dot in any figure, to follow it.',
    ],
  },
  ellipsoid: {
    title: 'GGX is an ellipsoid',
    paragraphs: [
      'GGX says that the mirrors face the same ways as the patches of half an ellipsoid: flat for a polished surface, round for a rough one. Rays from `wi` strike a patch in proportion to how large it looks from there. The normals `wm` that they find are the visible normals.',
    ],
  },
  hemisphere: {
    title: 'Stretch it into a hemisphere',
    paragraphs: [
      'Scale x and y by the roughness `α`, and the ellipsoid becomes a hemisphere while `wi` becomes `v`. Parallel rays stay parallel and evenly spaced, so one problem is left for every roughness: find the normal `h` where a random ray from `v` lands. The samplers differ in this alone.',
    ],
  },
  heitz: {
    title: 'Heitz: sample the cross-section',
    paragraphs: [
      'From `v` the hemisphere looks like half a disk joined to half an ellipse. An even point on that shape is a random ray. Heitz builds a basis `e1`, `e2` across `v`, draws a point on a disk, and squeezes every chord of the disk by the same factor, which keeps the points even. Then he lifts the point onto the hemisphere.',
      'The method is exact and needs no table and no rejection. Spherical caps keeps its stretch, and replaces only this step.',
    ],
  },
  caps: {
    title: 'Dupuy and Benyoub: sample a cap',
    paragraphs: [
      'A mirror ball scatters parallel rays evenly in all directions. Its upper half sends them to just those with `z > −v.z`: a spherical cap. So draw the reflected direction `c` first. That is easy, because slices of a sphere that are equally thick have equal areas: an even height and an even angle will do.',
      'The mirror that turns `v` into `c` faces halfway between them, so `h` lies along `c + v`.',
      'That is the saving. The cap stands upright whatever `v` is, so there is no basis to build, no squeeze and no lift: one square root, where the code above has three and an inverse one. The sum is not even normalised, since the next step does that anyway.',
    ],
  },
  same: {
    title: 'Both end in the same distribution',
    paragraphs: [
      'Undo the stretch, and `h` becomes `wm`. The samplers send one `u` to different normals, so the colours below lie differently. But they cover the same region with the same density, so with independent random numbers they give the same noise level and the same final picture.',
      'Only the cost differs, and sampling is a small part of a frame. The Benchmark view measures both on your device.',
    ],
  },
};

export const CREDITS = [
  'Eric Heitz, “Sampling the GGX Distribution of Visible Normals”, Journal of Computer Graphics Techniques, 2018.',
  'Jonathan Dupuy and Anis Benyoub, “Sampling Visible GGX Normals with Spherical Caps”, High-Performance Graphics, 2023.',
];
