/** Each is run in `files/`. With `--size 24x16 --spp 4`, it must draw `pictures/NAME.pfm`. */
export const PICTURES = {
  shapes: 'render shapes.json',
  lights: 'render lights.json',
  layered: 'render layered.json',
  defaults: 'render defaults.json --bounces 4 --sampler sampler.glsl',
  conductor: 'render shapes.json --material conductor --env sunset --sampler heitz --seed 7 --bounces 3',
  dielectric: 'render tent.obj --material dielectric --env sky.pfm --sampler ndf --sequence hash --bounces 6',
  cornell: 'render cornell --sampler bounded --bounces 4',
  // From 848cfb6 on.
  staged: 'render staged.json --exposure 0',
  unstaged:
    'render staged.json --background blurred --ground none --caustics --no-multiple-scattering --sampler slopes',
  studio: 'render tent.obj --studio --up z --denoise --sampler heitz2017',
  variant: 'render chair.glb --variant Striped --camera Front --background transparent',
};

/** These need only be accepted: they are slow, or open a window. */
export const ACCEPTED = [
  '',
  '--open',
  '--port 8080 --open --json',
  'serve --port 0 --open --json',
  'render scene.json -o a.exr --size 1920x1080 --spp 1024 --sequence sobol --backend auto',
  'render veach --out a.png --exposure -32 --tone-map neutral --bounces 0 --backend llvmpipe --json',
  'render veach --out=a.png --exposure=32 --tone-map none --bounces 1024 --seed 4294967295 --backend swiftshader',
  'compare veach',
  'compare veach --a ndf --b bounded -o report --reference a.exr --spp 256 --size 640x480 --bounces 2 --seed 1',
  'compare veach --out report --sequence hash --env city --material dielectric --exposure 1.5 --tone-map agx',
  'compare veach --backend swiftshader --json',
  'bench',
  'bench model.glb --only gpu,cpu,scaling,heatmap,variance,share --quick -o csv --backend llvmpipe --json',
  'bench --only gpu --only cpu --out csv',
  'check caps',
  'check mine.glsl --seed 3 -o found --backend swiftshader --json',
  'info model.glb --backend auto --json',
  // From 848cfb6 on.
  'render a.glb -o a.exr --seconds 30 --noise 0.05 --no-studio --no-denoise --no-caustics --multiple-scattering',
  'compare a.glb --studio --up y --variant Red --camera 0 --exposure auto --denoise --background sky --ground shadow',
  'bench --only ranking --sampler a.hlsl --sampler b.glsl',
  'device --backend swiftshader --json',
];

/** These end before a browser starts. */
export const STATUSES = [
  ['--version', 0],
  ['-V', 0],
  ['--help', 0],
  ['help render', 0],
  ['compare -h', 0],
  ['rendr', 2],
  ['render cornell', 2],
  ['render absent.json -o OUT/a.png', 2],
  ['render cornell -o OUT/a.png --spp 0', 2],
  ['compare cornell --reference sky.pfm', 2],
  ['bench --only nothing', 2],
  ['check absent.glsl', 2],
];

/** `OUT` stands for an empty folder. What each prints and writes is in `reports.json`. */
export const REPORTS = {
  render:
    'render lights.json -o OUT/look.png --size 24x16 --spp 4 --exposure 1.5 --tone-map agx --backend auto --json',
  'default size': 'render layered.json --out OUT/a.exr --spp 1 --seed 2 --sampler heitz --json',
  'default samples': 'render layered.json --out OUT/a.pfm --size 6x4 --json',
  compare:
    'compare defaults.json --a heitz --b sampler.glsl --size 24x16 --spp 16 --seed 3 --bounces 4 -o OUT --reference ../pictures/defaults.pfm --json',
  'default pair': 'compare layered.json --size 6x4 --json',
  bench: 'bench cornell --only variance --quick --out OUT --json',
  check: 'check sampler.glsl --seed 1 --out OUT --json',
  'failed check': 'check wrong-sampler.glsl --json',
  'scene info': 'info shapes.json --json',
  'image info': 'info sky.pfm --json',
  // From 848cfb6 on.
  layers:
    'render staged.json -o OUT/a.exr --size 6x4 --noise 0.5 --layers albedo,normal,depth --exposure -1 --json',
  diff: 'diff ../pictures/shapes.pfm ../pictures/conductor.pfm --out OUT/a.png --json',
  'model info': 'info chair.glb --json',
};
