import { fileURLToPath } from 'node:url'
import type { Site } from '../feature.ts'
import { canonicalPath, isInside, relativePath } from '../source/paths.ts'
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
      config: AstroFolders
      injectTypes(file: { filename: string; content: string }): unknown
    }): void
  }
}

interface AstroFolders {
  root: URL
  srcDir: URL
  outDir: URL
  cacheDir: URL
  base: string
  trailingSlash: 'always' | 'never' | 'ignore'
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

/** A file in src/pages is a page. Where any other file is published is up to the site's own code. */
function astroSite({ srcDir, base, trailingSlash }: AstroFolders): Site {
  const pages = canonicalPath(fileURLToPath(new URL('pages', srcDir)))
  return {
    anchors: 'github',
    base: base.replace(/\/?$/, '/'),
    urlOf(file) {
      if (!isInside(pages, file)) return undefined
      const page = relativePath(pages, file)
      // Astro makes no page of a file or a folder whose name starts with an underscore.
      if (/(?:^|\/)_/.test(page)) return false
      const route = page.replace(/(?:(?:^|\/)index)?\.\w+$/, '')
      return route && trailingSlash === 'always' ? `${route}/` : route
    },
  }
}
