import { createRenderer } from 'caplight';
import * as forThree from 'caplight/three';
import { LIVE_CASES } from './three/live-cases.js';
import { traceCase } from './three/trace-case.js';

export const trace = (name) => traceCase(name, { createRenderer, ...forThree });

export const runLive = (name) => LIVE_CASES[name](forThree);
