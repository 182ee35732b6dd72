import { clamp } from './clamp.ts';
import type { Size } from './image.ts';

function threeDigits(value: number): string {
  return value >= 99.95 ? value.toFixed(0) : value.toPrecision(3);
}

export function formatMilliseconds(milliseconds: number): string {
  return milliseconds >= 1000 ? `${threeDigits(milliseconds / 1000)} s` : `${threeDigits(milliseconds)} ms`;
}

export function formatRate(perSecond: number, unit: string): string {
  const prefixes = ['', 'k ', 'M ', 'G '];
  const thousands = clamp(Math.floor(Math.log10(perSecond) / 3), 0, prefixes.length - 1);
  return `${threeDigits(perSecond / 1000 ** thousands)} ${prefixes[thousands]}${unit}/s`;
}

export function formatSize({ width, height }: Size): string {
  return `${width} × ${height} px`;
}
