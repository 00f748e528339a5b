import {
  type Chain,
  type EIP1193Provider,
  type LocalAccount,
  type Transport,
  UserRejectedRequestError,
} from 'viem'
import type { CreateConnectorFn } from 'wagmi'
import { createInjectedConnector } from '../burner/createInjectedConnector.js'
import { createKeyWallet, type KeyWallet } from '../burner/createKeyWallet.js'

/** The requests for which a browser wallet opens a window, apart from connecting and switching. */
const signingMethods = new Set(['eth_signTypedData_v4', 'personal_sign', 'eth_sendTransaction'])

/** A prompt that stays open until the test answers it. */
export type HeldPrompt = {
  /** Resolves once the app has asked for the signature. */
  opened: Promise<void>
  approve(): void
  reject(): void
}

export type TestWallet = {
  connector: CreateConnectorFn
  update: KeyWallet['update']
  countPrompts(): number
  holdNextPrompt(): HeldPrompt
}

type TestWalletOptions = {
  accounts: readonly LocalAccount[]
  chain: Chain
  transport: Transport
  prompts: boolean
}

/** A wallet behind wagmi's own `injected` connector, with a script in place of its user. */
export function createTestWallet(options: TestWalletOptions): TestWallet {
  const { accounts, chain, transport, prompts } = options
  const wallet = createKeyWallet({
    getAccounts: () => accounts,
    chains: [chain],
    getTransport: () => transport,
  })
  const answers: (() => Promise<boolean>)[] = []
  let promptCount = 0

  async function request(args: { method: string }) {
    if (prompts && signingMethods.has(args.method)) {
      promptCount += 1
      const isApproved = (await answers.shift()?.()) ?? true
      if (!isApproved)
        throw new UserRejectedRequestError(new Error('The test rejected the prompt.'))
    }
    return wallet.provider.request(args as never)
  }

  function holdNextPrompt(): HeldPrompt {
    if (!prompts)
      throw new Error('This wallet never prompts. Create the chain with { prompts: true }.')
    let open = () => {}
    let answer = (_isApproved: boolean) => {}
    const opened = new Promise<void>((resolve) => {
      open = resolve
    })
    const answered = new Promise<boolean>((resolve) => {
      answer = resolve
    })
    answers.push(() => {
      open()
      return answered
    })
    return { opened, approve: () => answer(true), reject: () => answer(false) }
  }

  const provider = { ...wallet.provider, request } as EIP1193Provider
  const createInjected = createInjectedConnector(provider, { id: 'test', name: 'Test wallet' })
  return {
    connector: (config) => ({
      ...createInjected(config),
      ...(!prompts && { getClient: () => wallet.getClient() }),
    }),
    update: wallet.update,
    countPrompts: () => promptCount,
    holdNextPrompt,
  }
}
