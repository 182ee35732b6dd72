import { createRenderer } from 'caplight';
import { fromThree } from 'caplight/three';
import { traceCase } from './three/trace-case.js';

export const trace = (name) => traceCase(name, { createRenderer, fromThree });
