// npm runs this as `prepare`, which npx also does at every call: hence a build only when one is due.
import { ensureBuilt } from './checkout.js';

await ensureBuilt();
