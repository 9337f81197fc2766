// Test files share a process, and bundlers leave variables in it that change how the next one
// behaves: webpack-dev-server sets WEBPACK_SERVE, and Vite sets NODE_ENV.
import { afterAll } from 'vitest'

const before = { ...process.env }

afterAll(() => {
  for (const name of Object.keys(process.env)) if (!(name in before)) delete process.env[name]
  Object.assign(process.env, before)
})
