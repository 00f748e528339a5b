import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { findLockHolder } from '@shieldkit/devnode/internal'
import type { Project } from '../config/resolveConfig.js'
import { getDevLockPath } from '../project/generate.js'
import { readJson, writeJson } from '../utils/files.js'
import { toRecord } from '../utils/isObject.js'
import type { DevNode } from './startDevNode.js'

type RunningNode = { name: string; url: string }

const getPath = ({ out }: Project) => join(out, '.dev.json')

/** Tells other commands where this `shieldkit dev` has its nodes. */
export function saveRunningNodes(project: Project, nodes: readonly DevNode[]): void {
  const listed = nodes.map(({ target: { name }, url }) => ({ name, url }))
  writeJson(getPath(project), { version: 1, pid: process.pid, nodes: listed })
}

/** The nodes of the project's running `shieldkit dev`. A stopped one's ports may be another's now. */
export function findRunningNodes(project: Project): RunningNode[] {
  if (!existsSync(getPath(project))) return []
  const { version, pid, nodes } = toRecord(readJson(getPath(project)))
  const isCurrent = version === 1 && pid === findLockHolder(getDevLockPath(project))
  return isCurrent ? (nodes as RunningNode[]) : []
}
