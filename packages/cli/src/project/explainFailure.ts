import type { Project } from '../config/resolveConfig.js'
import { CliError, describeError } from '../runtime/errors.js'
import { showPath } from '../utils/files.js'
import { toRecord } from '../utils/isObject.js'

/** Describes an error. If the `deploy` function's own code threw it, that file is named. */
export function explainFailure(project: Project, error: unknown): string {
  const message = describeError(error)
  if (error instanceof CliError) return message
  const frames = String(toRecord(error).stack)
    .split('\n')
    .filter((line) => /^\s+at /.test(line))
  const [file] = frames.flatMap((frame) =>
    project.configFiles.filter((path) => frame.includes(path)),
  )
  return file ? `The deploy function failed, in ${showPath(file)}: ${message}` : message
}
