import { crx, type ManifestV3Export } from '@crxjs/vite-plugin';
import { build, defineConfig, type Plugin } from 'vite';
import manifest from './manifest.json' with { type: 'json' };
import packageJson from './package.json' with { type: 'json' };

const { minimum_chrome_version: _, background, ...portable } = manifest;

const MANIFESTS = {
  chrome: manifest,
  firefox: {
    ...portable,
    background: { scripts: [background.service_worker], type: 'module' },
    browser_specific_settings: {
      gecko: {
        id: 'json-medic@json-medic.invalid',
        strict_min_version: '140.0',
        data_collection_permissions: { required: ['none'] },
      },
    },
  },
};

/** The scripts that run in the inspected page. Each must be one classic script, with no loader to wait for. */
function pageScripts(): Plugin {
  return {
    name: 'page-scripts',
    async generateBundle() {
      for (const name of ['tap', 'gate']) {
        const lib = { entry: `src/capture/page/${name}.ts`, formats: ['iife' as const], name };
        const [result] = [
          await build({ configFile: false, logLevel: 'warn', publicDir: false, build: { write: false, lib } }),
        ].flat();
        if (result && 'output' in result)
          this.emitFile({ type: 'asset', fileName: `${name}.js`, source: result.output[0].code });
      }
    },
  };
}

export default defineConfig(({ mode }) => {
  const browser = mode === 'firefox' ? 'firefox' : 'chrome';
  return {
    plugins: [
      crx({ browser, manifest: { ...MANIFESTS[browser], version: packageJson.version } as ManifestV3Export }),
      pageScripts(),
    ],
    worker: { format: 'es' },
    build: {
      outDir: `dist/${browser}`,
      target: 'es2023',
      modulePreload: false,
      chunkSizeWarningLimit: 700,
      rolldownOptions: { input: { panel: 'src/panel/panel.html' } },
    },
  };
});
