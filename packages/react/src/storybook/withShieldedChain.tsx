'use client'

import {
  type ComponentType,
  createContext,
  type ReactElement,
  type ReactNode,
  useContext,
  useLayoutEffect,
  useState,
} from 'react'
import { createTestChain } from '../testing/createTestChain.js'
import type { Deployments, TestChain, TestChainOptions } from '../testing/types.js'
import { fieldsOf } from '../utils/fieldsOf.js'

/** What a story may set under `parameters.shielded`. Each field replaces the decorator's. */
export type ShieldedStoryParameters<contracts extends Deployments = Deployments> =
  TestChainOptions<contracts>

type StoryContext = { id: string; parameters: Record<string, unknown> }
type Decorator = (Story: ComponentType, context: StoryContext) => ReactElement

const ChainContext = /* @__PURE__ */ createContext<TestChain | null>(null)
/** The mounted stories' chains. `getStoryChain` runs outside React, and has only the story's id. */
const chainsByStory = new Map<string, Promise<TestChain>>()
const missingDecorator = 'This story has no chain. Add withShieldedChain() to its decorators.'

/**
 * A decorator that gives each story its own encrypted chain in the browser, with the contracts
 * deployed and a silent wallet connected.
 *
 * @example
 * export default {
 *   decorators: [withShieldedChain({ contracts: { walnut: { abi, bytecode, args: [3n, 0n] } } })],
 * }
 * export const AsBob = { parameters: { shielded: { account: 1, prompts: true } } }
 */
export function withShieldedChain(Story: ComponentType, context: StoryContext): ReactElement
export function withShieldedChain<const contracts extends Deployments>(
  options?: TestChainOptions<contracts> | undefined,
): Decorator
export function withShieldedChain(
  first: TestChainOptions | ComponentType = {},
  context?: StoryContext,
): Decorator | ReactElement {
  // With `decorators: [withShieldedChain]`, Storybook calls this function as the decorator.
  if (context) return createDecorator({})(first as ComponentType, context)
  return createDecorator(first as TestChainOptions)
}

function createDecorator(options: TestChainOptions): Decorator {
  return (Story, { id, parameters }) => (
    <StoryChain
      key={id}
      id={id}
      options={{ prompts: false, ...options, ...fieldsOf(parameters.shielded) }}
    >
      <Story />
    </StoryChain>
  )
}

function StoryChain(props: { id: string; options: TestChainOptions; children: ReactNode }) {
  const { id, children } = props
  // Changing a story's controls renders it again, and must not reset its chain.
  const [options] = useState(props.options)
  const [outcome, setOutcome] = useState<{ chain: TestChain } | { error: unknown }>()

  // A layout effect runs before Storybook starts the play function.
  useLayoutEffect(() => {
    let isMounted = true
    const creating = createTestChain(options)
    chainsByStory.set(id, creating)
    creating.then(
      (chain) => isMounted && setOutcome({ chain }),
      (error: unknown) => isMounted && setOutcome({ error }),
    )
    return () => {
      isMounted = false
      if (chainsByStory.get(id) === creating) chainsByStory.delete(id)
      creating.then((chain) => chain.close()).catch(() => {})
    }
  }, [id, options])

  if (!outcome) return null
  if ('error' in outcome) throw outcome.error
  const Providers = outcome.chain.wrapper
  return (
    <ChainContext.Provider value={outcome.chain}>
      <Providers>{children}</Providers>
    </ChainContext.Provider>
  )
}

/**
 * The story's chain, inside its `render` or a component.
 *
 * @example
 * render: () => <Walnut address={useStoryChain<typeof contracts>().contracts.walnut.address} />
 */
export function useStoryChain<
  contracts extends Deployments = Deployments,
  setupResult = unknown,
>(): TestChain<contracts, setupResult> {
  const chain = useContext(ChainContext)
  if (!chain) throw new Error(missingDecorator)
  return chain as TestChain<contracts, setupResult>
}

/**
 * The story's chain, inside its `play` function, once it is set up.
 *
 * @example
 * const play = async (context: { id: string }) => (await getStoryChain(context)).rejectNextPrompt()
 */
export async function getStoryChain<
  contracts extends Deployments = Deployments,
  setupResult = unknown,
>(context: { id: string }): Promise<TestChain<contracts, setupResult>> {
  const chain = await chainsByStory.get(context.id)
  if (!chain) throw new Error(missingDecorator)
  return chain as TestChain<contracts, setupResult>
}
