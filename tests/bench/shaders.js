// What the compilers of real GPUs make of the tracer. docs/figures.md explains the figures.
import { basename, dirname, resolve } from 'node:path';
import { program } from 'commander';
import { compileForAmd, secondsInFxc } from './compilers/compilers.js';
import { withServer } from './harness.js';

program
  .name('npm run bench:shaders --')
  .argument('[models...]', 'files whose shaders to add to the table')
  .option('--chip <name>', "an AMD chip, by Mesa's name for it", 'navi21')
  .option('--fxc <file>', "Microsoft's d3dcompiler_47.dll, to time under Wine")
  .parse();
const { chip, fxc } = program.opts();
const models = program.args.map((path) => resolve(path));

const shaders = await withServer(models.map(dirname), (inBrowser) =>
  inBrowser('auto', async ({ call }) => {
    const sources = { 'orb-conductor': await call('shaders', 'traceShader', 'orb-conductor') };
    for (const path of models) sources[basename(path)] = await call('shaders', 'traceShader', `/@fs${path}`);
    return { ...sources, 'Every feature': await call('shaders', 'richestShader') };
  }),
);

const rows = Object.entries(shaders).map(([name, glsl]) => [
  name,
  { ...compileForAmd(glsl, chip), ...(fxc && { 'FXC seconds': secondsInFxc(glsl, fxc) }) },
]);
console.table(Object.fromEntries(rows));
