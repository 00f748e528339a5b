import {
  type Address,
  type Chain,
  type Client,
  createClient,
  type EIP1193Provider,
  type Hex,
  isAddressEqual,
  type LocalAccount,
  numberToHex,
  ProviderRpcError,
  type RpcTransactionRequest,
  type Transport,
  UnauthorizedProviderError,
} from 'viem'
import { UnknownAccountError } from '../errors.js'
import { sendRpcTransaction } from './sendRpcTransaction.js'

/** What a wallet remembers. It holds no key. */
export type KeyWalletState = { connected: boolean; account: Address | undefined; chainId: number }

export type KeyWalletOptions = {
  getAccounts(): readonly LocalAccount[]
  chains: readonly [Chain, ...Chain[]]
  getTransport(chain: Chain): Transport
  load?: (() => Promise<Partial<KeyWalletState>>) | undefined
  save?: ((state: KeyWalletState) => unknown) | undefined
}

export type KeyWallet = {
  provider: EIP1193Provider
  /** A client that signs with the selected account's key, with no provider between. */
  getClient(chainId?: number | undefined): Promise<Client<Transport, Chain, LocalAccount>>
  /** Changes the wallet as its user would, and tells the provider's listeners. */
  update(change: Partial<KeyWalletState>): Promise<void>
}

type Listener = (value: unknown) => void

/** An EIP-1193 wallet over local keys. It signs by itself and passes other requests to the node. */
export function createKeyWallet(options: KeyWalletOptions): KeyWallet {
  const { getAccounts, chains, getTransport, load, save } = options
  const state: KeyWalletState = { connected: false, account: undefined, chainId: chains[0].id }
  const listeners = new Map<string, Set<Listener>>()
  let loading: Promise<unknown> | undefined

  function restore() {
    loading ??= load?.().then((stored) => Object.assign(state, stored))
    return loading
  }

  function findAccount(address: Address | undefined) {
    return getAccounts().find((account) => address && isAddressEqual(account.address, address))
  }

  function requireAccount(address: Address | undefined) {
    const account = findAccount(address)
    if (!account) throw new UnknownAccountError(address ?? '0x')
    return account
  }

  /** Every address, the selected one first, as wallets report them. */
  function listAddresses() {
    const selected = findAccount(state.account)
    const others = getAccounts().filter((account) => account !== selected)
    return (selected ? [selected, ...others] : others).map((account) => account.address)
  }

  function clientOf(account: LocalAccount, chainId = state.chainId) {
    const chain = chains.find(({ id }) => id === chainId) ?? chains[0]
    return createClient({ account, chain, transport: getTransport(chain) })
  }

  function emit(event: string, value: unknown) {
    for (const listener of [...(listeners.get(event) ?? [])]) listener(value)
  }

  async function update(change: Partial<KeyWalletState>) {
    await restore()
    if (change.account) requireAccount(change.account)
    const previous = { ...state }
    Object.assign(state, change)
    if (state.chainId !== previous.chainId) emit('chainChanged', numberToHex(state.chainId))
    if (state.connected && state.account !== previous.account)
      emit('accountsChanged', listAddresses())
    await save?.({ ...state })
  }

  function getSigner(address: Address | undefined) {
    if (!state.connected)
      throw new UnauthorizedProviderError(new Error('Connect the wallet first.'))
    return requireAccount(address ?? listAddresses()[0])
  }

  const methods: Record<string, (...params: never[]) => unknown> = {
    eth_accounts: () => (state.connected ? listAddresses() : []),
    eth_chainId: () => numberToHex(state.chainId),
    eth_requestAccounts: () => update({ connected: true }).then(listAddresses),
    wallet_requestPermissions: () =>
      update({ connected: true }).then(() => [
        {
          parentCapability: 'eth_accounts',
          caveats: [{ type: 'restrictReturnedAccounts', value: listAddresses() }],
        },
      ]),
    wallet_revokePermissions: () => update({ connected: false }).then(() => null),
    async wallet_switchEthereumChain({ chainId }: { chainId: Hex }) {
      if (!chains.some(({ id }) => id === Number(chainId)))
        throw new ProviderRpcError(new Error('Add it to the wagmi config.'), {
          code: 4902,
          shortMessage: `Chain ${Number(chainId)} is unknown to this wallet.`,
        })
      await update({ chainId: Number(chainId) })
      return null
    },
    personal_sign: (raw: Hex, address: Address) =>
      getSigner(address).signMessage({ message: { raw } }),
    eth_signTypedData_v4: (address: Address, json: string) =>
      getSigner(address).signTypedData(JSON.parse(json)),
    eth_sendTransaction: (transaction: RpcTransactionRequest) =>
      sendRpcTransaction(clientOf(getSigner(transaction.from)), transaction),
  }

  async function getClient(chainId?: number | undefined) {
    await restore()
    return clientOf(requireAccount(listAddresses()[0]), chainId)
  }

  async function request(args: { method: string; params?: never[] }) {
    await restore()
    const own = Object.hasOwn(methods, args.method) ? methods[args.method] : undefined
    if (own) return own(...(args.params ?? []))
    // No retries here: the caller's transport has its own, and a signed read must not be sent twice.
    return (await getClient()).transport.request(args, { retryCount: 0 })
  }

  const provider = {
    request,
    on(event: string, listener: Listener) {
      listeners.set(event, (listeners.get(event) ?? new Set()).add(listener))
    },
    removeListener(event: string, listener: Listener) {
      listeners.get(event)?.delete(listener)
    },
  }
  // viem types `request` and `on` per method and event name; these functions take any name.
  return { provider: provider as EIP1193Provider, getClient, update }
}
