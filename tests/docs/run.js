// Runs every command in the manual, but for the one that serves until it is stopped.
import { faultOfExample } from './commands.js';
import { COMMAND_EXAMPLES } from './pages.js';

const examples = COMMAND_EXAMPLES.filter(
  ({ args: [name] }) => name && name !== 'serve' && !name.startsWith('-'),
);
const distinct = new Map(examples.map(({ line, args }) => [line, args]));
let failed = 0;
for (const [line, args] of distinct) {
  const fault = await faultOfExample(args);
  console.log(`${fault ? 'FAILS' : 'works'}  caplight ${line}${fault ? `\n${fault}` : ''}`);
  if (fault) failed++;
}
console.log(`${distinct.size - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
