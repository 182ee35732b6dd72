export const MESH_THE_POINTS =
  "To convert a point cloud, give it a surface with MeshLab's Screened Poisson filter, and export that as PLY";

const EXPORT = 'export it as GLB with File > Export > glTF 2.0';

const ADVICE = {
  blend: `To convert it, open it in Blender and ${EXPORT}`,
  'fbx usdz usd usda usdc abc': `To convert it, import it into Blender and ${EXPORT}`,
  '3mf': 'To convert it, open it in a slicer such as PrusaSlicer, and export it as STL or OBJ',
  'dae 3ds': 'To convert it, open it in MeshLab and export it as OBJ',
  'step stp iges igs': 'To convert it, open it in FreeCAD and export it as GLB or STL',
  'e57 pts ptx xyz': MESH_THE_POINTS,
  'las laz pcd':
    "To convert a point cloud, give it a surface with CloudCompare's PoissonRecon, and save that as PLY",
  'splat ksplat spz':
    'Gaussian splats have no surface. To convert the capture, export it as a mesh in GLB, OBJ or PLY',
};

/** By extension: models that Caplight does not read, and how to make one that it does. */
export const CONVERSIONS = new Map(
  Object.entries(ADVICE).flatMap(([extensions, advice]) =>
    extensions.split(' ').map((name) => [name, advice] as const),
  ),
);
