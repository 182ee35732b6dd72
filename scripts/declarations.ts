import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import ts from 'typescript';
import type { Plugin } from 'vite';

/** Emits the types of the two entries and of the files that those refer to, and so of nothing internal. */
export function declarations(): Plugin {
  return {
    name: 'caplight:declarations',
    generateBundle() {
      const paths = new Set(['index.ts', 'three/index.ts']);
      for (const path of paths) {
        const code = readFileSync(new URL(`../src/${path}`, import.meta.url), 'utf8');
        const { outputText, diagnostics } = ts.transpileDeclaration(code, { fileName: path });
        for (const { messageText } of diagnostics ?? [])
          this.error(`${path}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`);
        for (const { fileName } of ts.preProcessFile(outputText).importedFiles)
          if (fileName.startsWith('.')) paths.add(posix.join(posix.dirname(path), fileName));
        const source = outputText.replaceAll(".ts';", ".js';");
        this.emitFile({ type: 'asset', fileName: `types/${path.replace(/ts$/, 'd.ts')}`, source });
      }
    },
  };
}
