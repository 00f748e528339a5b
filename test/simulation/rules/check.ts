import type { App } from '../app.js'
import type { Balancer } from '../balancer.js'
import type { Chain } from '../chain.js'
import type { World } from '../view.js'

export type Facts = {
  world: World
  app: App
  balancer: Balancer
  /** What the chain really ran. */
  calls: Awaited<ReturnType<Chain['listCalls']>>
}

/** Yields a message for each time that its rule was broken. */
export type Check = (facts: Facts) => Generator<string>

export const explain = (error?: Error) => `${error?.name}: ${error?.message.split('\n')[0]}`
