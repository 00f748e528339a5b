import { startNode } from './setup.js'

/** A second node that has the chain of `node` as it is now, and stays there. */
export async function startStaleNode(node, options) {
  const stale = await startNode(options)
  const state = await node.request({ method: 'anvil_dumpState' })
  await stale.request({ method: 'anvil_loadState', params: [state] })
  return stale
}

/** Has `stale` answer the next requests of `link` that `matches` picks. It gives how many are left. */
export function answerFrom(link, stale, matches, count = 1) {
  let left = count
  link.intercept = ({ method, params }, forward) => {
    if (left === 0 || !matches(method, params ?? [])) return forward()
    left--
    return stale.request({ method, params })
  }
  return () => left
}
