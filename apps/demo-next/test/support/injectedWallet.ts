import type { BrowserContext } from 'playwright-core'
import { createWalletClient, type Hex, http, numberToHex } from 'viem'
import { privateKeyToAccount } from 'viem/accounts'

type Request = { method: string; params?: unknown[] }

/**
 * Installs a wallet that announces itself through EIP-6963, as an extension does. It holds two empty
 * accounts, whose keys stay in Node. Like a real one it knows nothing of shielded transactions: it
 * only signs typed data, and sends plain transactions through an RPC URL that it has been given.
 */
export async function installWallet(context: BrowserContext, startChainId = 31337) {
  const accounts = [1, 2].map((key) => privateKeyToAccount(numberToHex(key, { size: 32 })))
  const state = {
    index: 0,
    chainId: startChainId,
    approved: false,
    rejectNext: false,
    prompts: 0,
    /** The user answers a request to sign only once this resolves. */
    answering: Promise.resolve(),
    rpcUrl: '',
  }
  const account = () => accounts[state.index] as (typeof accounts)[number]

  async function emit(event: string, value: unknown) {
    for (const page of context.pages()) {
      await page.evaluate((detail) => dispatchEvent(new CustomEvent('test-wallet', { detail })), {
        event,
        value,
      })
    }
  }

  async function setChain(chainId: number) {
    state.chainId = chainId
    await emit('chainChanged', numberToHex(chainId))
  }

  async function answer({ method, params = [] }: Request) {
    switch (method) {
      case 'eth_requestAccounts':
        state.approved = true
        return { result: [account().address] }
      case 'eth_accounts':
        return { result: state.approved ? [account().address] : [] }
      case 'eth_chainId':
        return { result: numberToHex(state.chainId) }
      case 'wallet_switchEthereumChain':
        await setChain(Number((params[0] as { chainId: Hex }).chainId))
        return { result: null }
      case 'eth_signTypedData_v4':
        state.prompts += 1
        await state.answering
        if (!state.rejectNext)
          return { result: await account().signTypedData(JSON.parse(params[1] as string)) }
        state.rejectNext = false
        return { error: { code: 4001, message: 'User rejected the request.' } }
      case 'wallet_addEthereumChain':
        state.rpcUrl = (params[0] as { rpcUrls: [string] }).rpcUrls[0]
        return { result: null }
      case 'eth_sendTransaction': {
        state.prompts += 1
        const { to, data, value = '0x0' } = params[0] as { to: Hex; data: Hex; value?: Hex }
        const sender = createWalletClient({ account: account(), transport: http(state.rpcUrl) })
        return {
          result: await sender.sendTransaction({ chain: null, to, data, value: BigInt(value) }),
        }
      }
      default:
        return { error: { code: 4200, message: `This wallet does not support ${method}.` } }
    }
  }

  await context.exposeFunction('askTestWallet', answer)
  await context.addInitScript(announceWallet)
  return {
    state,
    accounts,
    setChain,
    async switchAccount(index: number) {
      state.index = index
      await emit('accountsChanged', [account().address])
      return account().address
    },
  }
}

declare function askTestWallet(
  request: Request,
): Promise<{ result?: unknown; error?: { message: string } }>

/** Runs in the page. */
function announceWallet() {
  const listeners = new Map<string, Set<(value: unknown) => void>>()
  const provider = {
    async request(request: Request) {
      const { result, error } = await askTestWallet(request)
      if (error) throw Object.assign(new Error(error.message), error)
      return result
    },
    on(event: string, listener: (value: unknown) => void) {
      listeners.set(event, (listeners.get(event) ?? new Set()).add(listener))
    },
    removeListener(event: string, listener: (value: unknown) => void) {
      listeners.get(event)?.delete(listener)
    },
  }
  addEventListener('test-wallet', (message) => {
    const { event, value } = (message as CustomEvent).detail
    for (const listener of [...(listeners.get(event) ?? [])]) listener(value)
  })
  const icon = 'data:image/svg+xml,<svg xmlns="http://www.w3.org/2000/svg"/>'
  const info = { uuid: crypto.randomUUID?.(), name: 'Test Wallet', rdns: 'test.wallet', icon }
  const announce = () =>
    dispatchEvent(new CustomEvent('eip6963:announceProvider', { detail: { info, provider } }))
  addEventListener('eip6963:requestProvider', announce)
  announce()
}
