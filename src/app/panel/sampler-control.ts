import type GUI from 'lil-gui';
import { SAMPLER_CHOICES, type SamplerChoice } from '../state/sampler-choice.ts';
import { addChoice, choicesOf, type Binding } from './controls.ts';

/** A menu of every sampler, the user's own included. */
export function addSamplerChoice(folder: GUI, label: string, binding: Binding<SamplerChoice>): void {
  addChoice(folder, label, choicesOf(SAMPLER_CHOICES), binding);
}
