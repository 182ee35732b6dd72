import { describe, expect, test } from 'vitest';
import { packMaterials } from '../../src/accel/material-table.ts';
import { FLOOR_MATERIAL } from '../../src/scene/floor.ts';
import { layeredMaterial } from '../../src/scene/layered.ts';
import { editMaterials, materialEdit } from '../../src/scene/material-edit.ts';
import { METALS, parametersOf } from '../../src/scene/material-parameters.ts';
import { materialOf } from '../../src/scene/materials.ts';
import { validate } from '../../src/scene/validate.ts';

const helmet = layeredMaterial({ name: 'helmet', emission: [1, 1, 1], textures: { emission: {} } });
const paint = layeredMaterial({ name: 'paint', ior: 2, color: [1, 0, 0] });
const edited = (material, edit) => editMaterials([material], { 0: edit }).materials[0];

describe('the override', () => {
  test('keeps every emitter and the floor, and says so of a textured glow', () => {
    const kept = [helmet, materialOf('lamp', { type: 'diffuse', emission: [1, 1, 1] }), FLOOR_MATERIAL];
    const { materials, warnings } = editMaterials(kept, {}, { type: 'conductor', alphaX: 0.4 });
    materials.forEach((material, index) => expect(material).toBe(kept[index]));
    expect(warnings).toEqual(['The material "helmet" emits light through a texture, so it was kept.']);
  });

  test.each([
    [{ type: 'conductor' }, { eta: METALS.aluminium.eta, k: METALS.aluminium.k }],
    [
      { type: 'conductor', metal: 'iron', alphaX: 0.4 },
      { eta: METALS.iron.eta, k: METALS.iron.k, alpha: [0.4, 0.2] },
    ],
    [{ type: 'dielectric' }, { ior: 1.5 }],
  ])('%j starts from the defaults and sets edits aside', (override, values) => {
    expect(editMaterials([paint], { 0: { ior: 3 } }, override).materials).toEqual([
      { name: 'paint', type: override.type, emission: [0, 0, 0], alpha: [0.2, 0.2], ...values },
    ]);
  });
});

describe('an edit', () => {
  test('of type keeps what both types have, but no textured glow', () => {
    expect(edited(paint, { type: 'dielectric' }).ior).toBe(2);
    expect(edited(paint, { type: 'diffuse' }).color).toEqual([1, 0, 0]);
    expect(edited(helmet, { type: 'conductor' })).toMatchObject({
      eta: METALS.gold.eta,
      emission: [0, 0, 0],
    });
  });

  test('with a metal of null keeps the material’s own', () => {
    const own = materialOf('own', { type: 'conductor', eta: [1, 2, 3], alpha: [0.1, 0.3] });
    expect(edited(own, { metal: null, alphaY: 0.5 })).toEqual({ ...own, alpha: [0.1, 0.5] });
  });

  test('adds no part that it leaves off, and takes none away', () => {
    const defines = (material, edit) => packMaterials([edited(material, edit)]).defines;
    expect(defines(paint, { clearcoat: 0, opacity: 1, volume: false })).toEqual(
      packMaterials([paint]).defines,
    );
    expect(defines({ ...paint, clearcoat: 1 }, { clearcoat: 0 }).HAS_CLEARCOAT).toBe(true);
    expect(defines(paint, { opacity: 0 }).HAS_CUTOUTS).toBe(true);
  });

  test.each([
    [{ clearcoat: 2 }, 'edit: clearcoat: expected a number from 0 to 1, found 2'],
    [{ roughnes: 1 }, 'edit: roughnes: unknown key, expected one of'],
  ])('%j is refused', (edit, message) => expect(() => validate(materialEdit, edit, 'edit')).toThrow(message));
});

const OTHER_VALUES = {
  flag: false,
  color: [0.1, 0.2, 0.3],
  tint: [2, 1, 1],
  rgb: [3, 2, 1],
  backFace: 'same',
};

test.each(parametersOf('layered'))('an edit of %s reaches the shader’s table', (name, { kind }) => {
  const parts = { transmission: 1, anisotropy: 1, volume: true, volumeColor: [0.5, 0.5, 0.5], mask: true };
  const material = layeredMaterial({ ...parts, scatterColor: [0.5, 0.5, 0.5], vertexEmission: true });
  const edit = validate(materialEdit, { [name]: OTHER_VALUES[kind] ?? 0.3 }, 'edit');
  expect(packMaterials([edited(material, edit)]).table).not.toEqual(packMaterials([material]).table);
});
