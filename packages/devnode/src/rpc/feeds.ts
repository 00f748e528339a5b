import type { Feed } from './connection.js'
import { type LogPredicate, matchLogs } from './logFilter.js'
import type { Node } from './types.js'

/** Matching logs as they are mined, and again with `removed` if their block is reverted. */
export function logFeed({ chain }: Node, predicate: LogPredicate): Feed {
  return (push) => {
    const stopMined = chain.mined.listen((block) => {
      for (const log of matchLogs(block, predicate)) push(log)
    })
    const stopRemoved = chain.removed.listen((blocks) => {
      for (const log of blocks.flatMap((block) => matchLogs(block, predicate)))
        push({ ...log, removed: true })
    })
    return () => {
      stopMined()
      stopRemoved()
    }
  }
}
