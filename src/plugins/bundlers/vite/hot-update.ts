import type { Plugin } from 'vite'
import type { Build } from '../build.ts'
import type { Host } from '../host.ts'
import { NAME } from '../requests.ts'

export function hotUpdatePlugin(_host: Host, _build: () => Build): Plugin {
  return { name: `${NAME}:hot-update` }
}
