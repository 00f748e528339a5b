import { createRequire } from 'node:module'
import type { TestProject } from 'vitest/node'
import { copyApp, runNode, startNode } from './scratchApp'

declare module 'vitest' {
  interface ProvidedContext {
    appUrl: string
  }
}

const next = createRequire(import.meta.url).resolve('next/dist/bin/next')

/** Builds the app for production and serves it, once for all tests. */
export default async function setup(project: TestProject) {
  const { folder, remove } = copyApp()
  try {
    await runNode([next, 'build'], folder)
    const args = [next, 'start', '--hostname', '127.0.0.1', '--port', '0']
    const server = await startNode(args, folder, /(http:\/\/127\.0\.0\.1:\d+)[\s\S]*Ready/)
    project.provide('appUrl', server.match[1] as string)
    return () => server.stop().then(remove)
  } catch (error) {
    remove()
    throw error
  }
}
