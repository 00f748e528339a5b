import type { Feed } from './connection.js'
import { type LogTest, matchLogs } from './logFilter.js'
import type { Node } from './types.js'

/** Matching logs as they are mined, and again with `removed` if their block is reverted. */
export function logFeed({ chain }: Node, test: LogTest): Feed {
  return (push) => {
    const stopMined = chain.mined.listen((block) => {
      for (const log of matchLogs(block, test)) push(log)
    })
    const stopUnmined = chain.unmined.listen((blocks) => {
      for (const log of blocks.flatMap((block) => matchLogs(block, test)))
        push({ ...log, removed: true })
    })
    return () => {
      stopMined()
      stopUnmined()
    }
  }
}
