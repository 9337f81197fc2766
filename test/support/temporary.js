import { onTestFinished } from 'vitest'
import { createProject } from './project.js'

/** `createProject`, removed when the running test ends. */
export function temporaryProject(files, options) {
  const project = createProject(files, options)
  onTestFinished(project.remove)
  return project
}
