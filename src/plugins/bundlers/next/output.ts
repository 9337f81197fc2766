// Where Next puts what it builds.

/** Next serves nothing of its output but `static/`. It gives this folder to imported images too. */
export const STATIC_FOLDER = 'static/media'

/** An expression for the query with which a host finds a file in the deployment that a page is from. */
export const DEPLOYMENT_QUERY: string = `(process.env.NEXT_DEPLOYMENT_ID ? '?dpl=' + process.env.NEXT_DEPLOYMENT_ID : '')`

/** The folders that Next writes to, from the project's folder. */
export interface OutputFolders {
  build: string
  dev: string
  /** Where a static export is copied to. */
  export?: string
}

export function outputFolders(config: { output?: string; distDir?: string }): OutputFolders {
  const { output, distDir = '.next' } = config
  const dev = `${distDir}/dev`
  if (output !== 'export') return { build: distDir, dev }
  // A static export is built in .next, whatever `distDir` says.
  return { build: '.next', dev, export: distDir === '.next' ? 'out' : distDir }
}
