// The reference scenes in Chromium.
import { Option } from 'commander';
import { BACKENDS, withHeadless } from '../../dist/cli/index.js';
import { runSuite, suiteCommand } from './suite.js';

const options = suiteCommand('test:reference')
  .addOption(new Option('--backend <name>').choices(BACKENDS).default('auto'))
  .parse()
  .opts();

await withHeadless(options.backend, (headless) => runSuite(headless, options, 'reference'));
