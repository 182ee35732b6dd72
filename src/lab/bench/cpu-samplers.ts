// The shaders' two samplers, and the loop of glsl/passes/bench-calls.glsl, in double precision.
// Numbers travel in a lane's fields, since an engine boxes those that cross a call it has not inlined.

export class Lane {
  // Fields that start as NaN are stored as floats from the start, so every lane keeps one shape.
  uX = NaN;
  uY = NaN;
  wiX = NaN;
  wiY = NaN;
  wiZ = NaN;
  alphaX = NaN;
  alphaY = NaN;
  /** `v` after step 1, and `h` after step 2. */
  x = NaN;
  y = NaN;
  z = NaN;
  sumX = NaN;
  sumY = NaN;
  sumZ = NaN;

  constructor(u: number[], wi: number[], alpha: number[]) {
    [this.uX, this.uY] = u;
    [this.wiX, this.wiY, this.wiZ] = wi;
    [this.alphaX, this.alphaY] = alpha;
    this.sumX = this.sumY = this.sumZ = 0;
  }
}

/** Moves `u` one step along the R2 sequence, and turns `wi` about z, as the shader does. */
function advance(lane: Lane): void {
  const { wiX, wiY } = lane;
  const uX = lane.uX + 0.75487766625;
  const uY = lane.uY + 0.569840291;
  lane.uX = uX - Math.floor(uX);
  lane.uY = uY - Math.floor(uY);
  lane.wiX = 0.6 * wiX - 0.8 * wiY;
  lane.wiY = 0.8 * wiX + 0.6 * wiY;
}

/** Step 1. */
function stretch(lane: Lane): void {
  const x = lane.alphaX * lane.wiX;
  const y = lane.alphaY * lane.wiY;
  const z = lane.wiZ;
  const scale = 1 / Math.sqrt(x * x + y * y + z * z);
  lane.x = x * scale;
  lane.y = y * scale;
  lane.z = z * scale;
}

/** Step 2 of glsl/samplers/heitz.glsl, less the products with e1.z, which is zero. */
function heitz(lane: Lane): void {
  const { x, y, z } = lane;
  const across = x * x + y * y;
  let e1X = 1;
  let e1Y = 0;
  if (across > 1e-30) {
    const scale = 1 / Math.sqrt(across);
    e1X = -y * scale;
    e1Y = x * scale;
  }
  const phi = 2 * Math.PI * lane.uX;
  const r = Math.sqrt(lane.uY);
  const p = r * Math.cos(phi);
  const s = 0.5 * (1 + z);
  const halfChord2 = 1 - p * p;
  const q = (1 - s) * Math.sqrt(halfChord2) + s * r * Math.sin(phi);
  const lift2 = halfChord2 - q * q;
  const lift = lift2 > 0 ? Math.sqrt(lift2) : 0;
  lane.x = p * e1X - q * z * e1Y + lift * x;
  lane.y = p * e1Y + q * z * e1X + lift * y;
  lane.z = q * (x * e1Y - y * e1X) + lift * z;
}

/** Step 2 of glsl/samplers/caps.glsl. */
function caps(lane: Lane): void {
  const phi = 2 * Math.PI * lane.uX;
  const z = (1 - lane.uY) * (1 + lane.z) - lane.z;
  const r2 = 1 - z * z;
  const r = r2 > 0 ? Math.sqrt(r2) : 0;
  lane.x += r * Math.cos(phi);
  lane.y += r * Math.sin(phi);
  lane.z += z;
}

/** Step 3, whose result goes to the sum. */
function squash(lane: Lane): void {
  const x = lane.alphaX * lane.x;
  const y = lane.alphaY * lane.y;
  const { z } = lane;
  const scale = 1 / Math.sqrt(x * x + y * y + z * z);
  lane.sumX += x * scale;
  lane.sumY += y * scale;
  lane.sumZ += z * scale;
}

/** A loop for each sampler: a shared one would have a call with two targets, which slows both. */
export const CPU_LOOPS = {
  heitz(lane: Lane, calls: number): void {
    for (let call = 0; call < calls; call++) {
      advance(lane);
      stretch(lane);
      heitz(lane);
      squash(lane);
    }
  },
  caps(lane: Lane, calls: number): void {
    for (let call = 0; call < calls; call++) {
      advance(lane);
      stretch(lane);
      caps(lane);
      squash(lane);
    }
  },
};
