import { InvalidParameterError } from '@shieldkit/viem-shielded'
import {
  type Address,
  createClient,
  defineChain,
  type Hex,
  http,
  type LocalAccount,
  numberToHex,
  type RpcTransactionRequest,
} from 'viem'
import { generatePrivateKey } from 'viem/accounts'
import { sendRpcTransaction } from '../burner/sendRpcTransaction.js'
import { tryPrivateKeyToAccount } from '../burner/storage.js'
import { createPrompts, type HeldPrompt } from '../utils/createPrompts.js'
import { fieldsOf } from '../utils/fieldsOf.js'
import { pageScript, requestFunction, walletEvent } from './pageScript.js'

/** The part of Playwright's `BrowserContext` that the wallet needs. */
type BrowserContext = {
  exposeFunction(name: string, callback: (request: Request) => unknown): Promise<unknown>
  addInitScript(script: string): Promise<unknown>
  pages(): { evaluate(script: string): Promise<unknown> }[]
}

type Request = { method: string; params?: never[] | undefined }

export type InstallWalletOptions = {
  /** The accounts' keys, which stay out of the page. Defaults to two new ones, with no funds. */
  privateKeys?: readonly Hex[] | undefined
  /** The chain that the wallet starts on. Defaults to 31337. */
  chainId?: number | undefined
  /** Where the wallet sends plain transactions, until the page adds a chain with another URL. */
  rpcUrl?: string | undefined
}

export type BrowserWallet = {
  readonly accounts: readonly Address[]
  readonly chainId: number
  rpcUrl: string | undefined
  /** How many signatures pages have asked for. */
  readonly promptCount: number
  rejectNextPrompt(): void
  holdNextPrompt(): HeldPrompt
  /** Selects an account by its index, and gives its address. */
  switchAccount(index: number): Promise<Address>
  switchChain(chainId: number): Promise<void>
}

const refusal = (code: number, message: string) => Object.assign(new Error(message), { code })

function toAccount(privateKey: Hex | undefined, index: number): LocalAccount {
  const account = tryPrivateKeyToAccount(privateKey)
  if (account) return account
  throw new InvalidParameterError(
    `The wallet has no private key at index ${index}. Give privateKeys one, as 0x and 64 hex digits.`,
  )
}

/**
 * Gives every page of a Playwright context a wallet named "Test Wallet", which announces itself as
 * an extension does. Like a real one it knows nothing of shielded transactions. It approves each
 * prompt unless the test steps in.
 *
 * @example
 * async function rejectNext(context: Parameters<typeof installWallet>[0]) {
 *   const wallet = await installWallet(context)
 *   wallet.rejectNextPrompt()
 * }
 */
export async function installWallet(
  context: BrowserContext,
  options: InstallWalletOptions = {},
): Promise<BrowserWallet> {
  const { privateKeys = [generatePrivateKey(), generatePrivateKey()] } = options
  const prompts = createPrompts()
  let { chainId = 31337 } = options
  let account = toAccount(privateKeys[0], 0)
  let isConnected = false

  async function emit(event: string, value: unknown): Promise<void> {
    const detail = JSON.stringify({ event, value })
    const script = `dispatchEvent(new CustomEvent('${walletEvent}', { detail: ${detail} }))`
    // A page that is loading or closing asks the wallet for its state anyway.
    await Promise.allSettled(context.pages().map((page) => page.evaluate(script)))
  }

  const wallet: BrowserWallet = {
    accounts: privateKeys.map((key, index) => toAccount(key, index).address),
    rpcUrl: options.rpcUrl,
    get chainId() {
      return chainId
    },
    get promptCount() {
      return prompts.count()
    },
    rejectNextPrompt: () => prompts.holdNext().reject(),
    holdNextPrompt: prompts.holdNext,
    async switchAccount(index) {
      account = toAccount(privateKeys[index], index)
      if (isConnected) await emit('accountsChanged', [account.address])
      return account.address
    },
    switchChain(id) {
      chainId = id
      return emit('chainChanged', numberToHex(id))
    },
  }

  function sendTransaction(signer: LocalAccount, transaction: RpcTransactionRequest) {
    const { rpcUrl } = wallet
    if (!rpcUrl) throw refusal(4901, 'The test wallet has no RPC URL. Give installWallet rpcUrl.')
    const nativeCurrency = { name: 'Ether', symbol: 'ETH', decimals: 18 }
    const rpcUrls = { default: { http: [rpcUrl] } }
    const chain = defineChain({ id: chainId, name: 'Test', nativeCurrency, rpcUrls })
    const client = createClient({ account: signer, chain, transport: http() })
    return sendRpcTransaction(client, transaction)
  }

  const listMethods = (signer: LocalAccount): Record<string, (...params: never[]) => unknown> => ({
    eth_requestAccounts() {
      isConnected = true
      return [signer.address]
    },
    eth_accounts: () => (isConnected ? [signer.address] : []),
    eth_chainId: () => numberToHex(chainId),
    wallet_switchEthereumChain: (chain: { chainId: Hex }) =>
      wallet.switchChain(Number(chain.chainId)),
    wallet_addEthereumChain({ rpcUrls }: { rpcUrls: string[] }) {
      wallet.rpcUrl = rpcUrls[0]
    },
    personal_sign: (raw: Hex) => signer.signMessage({ message: { raw } }),
    eth_signTypedData_v4: (_: Address, json: string) => signer.signTypedData(JSON.parse(json)),
    eth_sendTransaction: (request: RpcTransactionRequest) => sendTransaction(signer, request),
  })

  async function answer({ method, params = [] }: Request): Promise<unknown> {
    // A prompt belongs to the account that it was opened for, even if the test then switches.
    const methods = listMethods(account)
    const run = Object.hasOwn(methods, method) ? methods[method] : undefined
    if (!run) throw refusal(4200, `This wallet does not support ${method}.`)
    if (!(await prompts.ask(method))) throw refusal(4001, 'User rejected the request.')
    return (await run(...params)) ?? null
  }

  // Playwright passes on only the message of a thrown error, and apps read its code.
  await context.exposeFunction(requestFunction, (request) =>
    answer(request).then(
      (result) => ({ result }),
      (error: Error) => {
        const { code = -32000, details = error.message } = fieldsOf(error)
        return { error: { code, message: details } }
      },
    ),
  )
  await context.addInitScript(pageScript)
  return wallet
}
