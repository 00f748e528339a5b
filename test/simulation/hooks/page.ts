import { Window } from 'happy-dom'
import { userKey } from '../chain.js'
import { shielded, ten, viem } from '../library.js'
import type { World } from '../view.js'

/** Runs `action` as in a browser. The other simulations share this process, and must see no window. */
export async function inBrowser<result>(action: () => Promise<result>): Promise<result> {
  const missing = ['window', 'document', 'navigator'].filter((name) => !(name in globalThis))
  for (const name of missing) globalThis[name] = window[name]
  try {
    return await action()
  } finally {
    for (const name of missing) Reflect.deleteProperty(globalThis, name)
  }
}

const window = new Window()

/** These decide whether they are on a server when they load. */
export const [kit, wagmi, tanstack, react, { createRoot }, { connect }] = await inBrowser(() =>
  Promise.all([
    import('@shieldkit/react'),
    import('wagmi'),
    import('@tanstack/react-query'),
    import('react'),
    import('react-dom/client'),
    import('wagmi/actions'),
  ]),
)

// The virtual clock has no intervals.
tanstack.timeoutManager.setTimeoutProvider({
  setTimeout: (callback, delay) => setTimeout(callback, delay),
  clearTimeout: (timer) => clearTimeout(timer),
  setInterval(callback, delay) {
    const interval = { timer: undefined }
    const tick = () => {
      interval.timer = setTimeout(tick, delay)
      callback()
    }
    interval.timer = setTimeout(tick, delay)
    return interval
  },
  clearInterval: (interval) => clearTimeout(interval?.timer),
})

/** viem's own for these chains. */
export const pollingInterval = 500

let pages = 0

function connectorOf(wallet: object, chainId: number) {
  const accounts = () => wallet.request({ method: 'eth_accounts' })
  return wagmi.createConnector(() => ({
    id: 'wallet',
    name: 'Wallet',
    type: 'wallet',
    connect: async () => ({ accounts: await accounts(), chainId }),
    getAccounts: accounts,
    getChainId: async () => chainId,
    getProvider: async () => wallet,
    isAuthorized: async () => true,
  }))
}

/**
 * An app with a component for each of `hooks`, connected as the user. Without a wallet that prompts,
 * the burner signs.
 */
export async function openPage(
  { scenario, chain: { id } }: World,
  hooks: (() => void)[],
  wallet?: object,
) {
  const url = `http://127.0.0.1:0/${1e6 + pages++}`
  const isTen = scenario.network === 'ten'
  const chain = { ...(isTen ? ten.tenDevnet : shielded.devnet), id }
  const config = wagmi.createConfig({
    chains: [chain],
    connectors: [wallet ? connectorOf(wallet, id) : kit.burner({ privateKeys: [userKey] })],
    transports: { [id]: isTen ? ten.tenGateway(url) : viem.http(url) },
    multiInjectedProviderDiscovery: false,
    pollingInterval,
    storage: null,
  })
  await connect(config, { connector: config.connectors[0] })

  // Each search of the cache and each render hashes a key, so this counts the page's work.
  const page = { hashes: 0, close }
  function queryKeyHashFn(key: unknown[]) {
    page.hashes++
    return tanstack.hashKey(key)
  }
  const client = new tanstack.QueryClient({ defaultOptions: { queries: { queryKeyHashFn } } })
  const h = react.createElement
  const components = hooks.map((useHook) => h(() => void useHook()))
  const root = createRoot(window.document.createElement('div'))
  const provider = h(kit.ShieldedWalletProvider, { config }, ...components)
  root.render(
    h(
      wagmi.WagmiProvider,
      { config, reconnectOnMount: false },
      h(tanstack.QueryClientProvider, { client }, provider),
    ),
  )
  function close() {
    root.unmount()
    client.clear()
    tanstack.focusManager.setFocused(undefined)
  }
  return page
}
