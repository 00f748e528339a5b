import { QueryClient, QueryClientProvider } from '@tanstack/react-query'
import { type Chain, custom, HttpRequestError, type LocalAccount } from 'viem'
import { createConfig, WagmiProvider } from 'wagmi'
import { connect, disconnect } from 'wagmi/actions'
import { ShieldedWalletProvider } from '../provider/ShieldedWalletProvider.js'
import { createTestWallet } from './createTestWallet.js'
import { inAct } from './inAct.js'
import type { TestChain, TestChainOptions } from './types.js'

export const pollingInterval = 50

type TestAppParameters = Pick<TestChainOptions, 'providerOptions'> & {
  node: TestChain['node']
  chain: Chain
  signers: readonly LocalAccount[]
  prompts: boolean
}

type AppField =
  | 'wrapper'
  | 'config'
  | 'queryClient'
  | 'connect'
  | 'disconnect'
  | 'holdNextPrompt'
  | 'setNodeReachable'

export type TestApp = Pick<TestChain, AppField> & {
  countPrompts(): number
  selectAccount(signer: LocalAccount): Promise<void>
  setWalletState(
    state: NonNullable<TestChainOptions['wallet']>,
    signer: LocalAccount,
  ): Promise<void>
}

/** What an app has around its components: a wallet, a wagmi config and the providers. */
export function createTestApp(parameters: TestAppParameters): TestApp {
  const { node, chain, signers, prompts, providerOptions } = parameters
  let isReachable = true
  async function request(args: Parameters<typeof node.request>[0]) {
    if (!isReachable)
      throw new HttpRequestError({ url: 'devnode', details: 'The test has cut the node off.' })
    return node.request(args)
  }
  const transport = custom({ request }, { retryCount: 0 })

  const wallet = createTestWallet({ accounts: signers, chain, transport, prompts })
  const config = createConfig({
    chains: [chain],
    connectors: [wallet.connector],
    transports: { [chain.id]: transport },
    multiInjectedProviderDiscovery: false,
    pollingInterval,
    storage: null,
  })
  const queryClient = new QueryClient({ defaultOptions: { queries: { gcTime: Infinity } } })

  async function connectOn(chainId: number) {
    await wallet.update({ chainId })
    const [connector] = config.connectors
    if (connector && !config.state.current) await connect(config, { connector })
  }

  return {
    config,
    queryClient,
    wrapper: ({ children }) => (
      <WagmiProvider config={config} reconnectOnMount={false}>
        <QueryClientProvider client={queryClient}>
          <ShieldedWalletProvider config={config} options={providerOptions}>
            {children}
          </ShieldedWalletProvider>
        </QueryClientProvider>
      </WagmiProvider>
    ),
    selectAccount: ({ address }) => inAct(() => wallet.update({ account: address })),
    connect: () => inAct(() => connectOn(chain.id)),
    disconnect: () => inAct(() => disconnect(config)),
    async setWalletState(state, { address }) {
      await wallet.update({ account: address })
      if (state === 'connected') await connectOn(chain.id)
      if (state === 'wrong-chain') await connectOn(chain.id + 1)
      if (state === 'locked') config.setState((current) => ({ ...current, status: 'connecting' }))
    },
    countPrompts: wallet.countPrompts,
    holdNextPrompt: wallet.holdNextPrompt,
    setNodeReachable(value) {
      isReachable = value
    },
  }
}
