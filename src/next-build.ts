// What runs while Next builds. It is no part of the public interface.
import { createHost, type Options } from './index.ts'
import { BuildSteps } from './plugins/bundlers/next/steps.ts'
import { turbopackLoader } from './plugins/bundlers/next/turbopack-loader.ts'

export function stepsFor(options: Options): BuildSteps {
  return new BuildSteps(createHost(options))
}

export default turbopackLoader(createHost)
