import { fileURLToPath } from 'node:url'
import type { Site } from '../feature.ts'
import { astroSite, type PageSettings } from './astro-site.ts'
import type { Host } from './host.ts'
import { NAME } from './requests.ts'
import { vitePlugins } from './vite/index.ts'

// These types are the part of Astro's that we use, so that our own need no Astro to be installed.
export interface AstroIntegration {
  name: string
  hooks: {
    'astro:config:setup'(astro: {
      updateConfig(config: object): unknown
      logger: { info(text: string): void }
    }): void
    'astro:config:done'(astro: {
      config: AstroConfig
      injectTypes(file: { filename: string; content: string }): unknown
    }): void
  }
}

interface AstroConfig extends PageSettings {
  outDir: URL
  cacheDir: URL
}

/** The adapter for Astro: the one for Vite, with Astro's logger, folders and generated types. */
export function astroIntegration(host: Host): AstroIntegration {
  let outputs: URL[] = []
  let site: Site | undefined
  return {
    name: NAME,
    hooks: {
      'astro:config:setup'({ updateConfig, logger }) {
        const plugins = vitePlugins(host, ({ root }) => {
          const build = host.start(root, text => logger.info(text))
          for (const output of outputs) build.addOutput(fileURLToPath(output))
          build.site = site
          return build
        })
        updateConfig({ vite: { plugins } })
      },

      // Other integrations may change the config until this hook.
      'astro:config:done'({ config, injectTypes }) {
        outputs = [config.outDir, config.cacheDir, new URL('.astro', config.root)]
        site = astroSite(config)
        injectTypes({
          filename: 'client.d.ts',
          content: `/// <reference types="${NAME}/client" />\n`,
        })
      },
    },
  }
}
