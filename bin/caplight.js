#!/usr/bin/env node
import { existsSync } from 'node:fs';

// Only a checkout has scripts/. An installed package runs the build that it came with.
const checkoutScript = new URL('../scripts/checkout.js', import.meta.url);
if (existsSync(checkoutScript)) await (await import(checkoutScript.href)).prepareCheckout();

const { main } = await import('../dist/cli/index.js');
await main(process.argv.slice(2));
