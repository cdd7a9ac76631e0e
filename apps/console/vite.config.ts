import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';

/** Writes a `.gz` beside each asset, so that the gateway spends no time compressing. */
const precompress: Plugin = {
  name: 'precompress',
  async writeBundle({ dir = '' }, bundle) {
    const assets = Object.keys(bundle).filter((name) => name.startsWith('assets/'));
    await Promise.all(
      assets.map(async (name) => {
        const path = join(dir, name);
        await writeFile(`${path}.gz`, await promisify(gzip)(await readFile(path), { level: 9 }));
      }),
    );
  },
};

export default defineConfig({
  base: '/console/',
  plugins: [react(), precompress],
  resolve: { tsconfigPaths: true },
  build: {
    // `npm run dev` keeps the old files, which an open tab may still load. A full build deletes them first.
    emptyOutDir: false,
    reportCompressedSize: false,
    rolldownOptions: {
      // Bundle everything that the first screen needs as one file, and not as dozens of small shared chunks.
      output: { codeSplitting: { groups: [{ name: 'shell', tags: ['$initial'] }] } },
    },
    chunkSizeWarningLimit: 800,
  },
});
