import { type Hex, hashMessage, hashTypedData, isHex, type TypedDataDefinition } from 'viem'
import { sign, signTransaction } from 'viem/accounts'
import { impersonate } from '../../chain/envelope.js'
import { refuse } from '../../errors.js'
import { fillTransaction } from '../fillTransaction.js'
import { parseJson } from '../jsonRpc.js'
import { expected, readAddress, readBoolean, readBytes } from '../params.js'
import { readTransactionRequest } from '../transactionRequest.js'
import type { Method, Methods, Node } from '../types.js'
import { sendRawTransaction } from './transactions.js'

function hashTypedParameter(parameter: unknown): Hex {
  try {
    const typedData = typeof parameter === 'string' ? parseJson(parameter) : parameter
    return hashTypedData(typedData as TypedDataDefinition)
  } catch {
    return expected('typed data', 'EIP-712 types, primaryType, domain and a message that fits them')
  }
}

/** Signing and sending for the accounts that the node holds or impersonates. */
export function walletMethods(node: Node): Methods {
  const { accounts } = node.config
  const { wallet } = node

  function keyOf(parameter: unknown): Hex {
    const address = readAddress(parameter, 'account')
    return (
      wallet.keys.get(address) ??
      refuse(
        `unknown account ${address}: the node has no key for it. Sign locally, or impersonate it`,
      )
    )
  }
  const signHash = (account: unknown, hash: Hex) =>
    sign({ hash, privateKey: keyOf(account), to: 'hex' })
  const signMessage = (account: unknown, message: unknown) => {
    const isText = typeof message === 'string' && !isHex(message)
    return signHash(account, hashMessage(isText ? message : { raw: readBytes(message, 'message') }))
  }
  const signTypedData: Method = ([account, data]) => signHash(account, hashTypedParameter(data))

  function readRequest(parameter: unknown) {
    const request = readTransactionRequest(parameter)
    return { ...request, from: readAddress(request.from ?? accounts[0]?.address, 'from') }
  }

  async function signRequest(parameter: unknown): Promise<Hex> {
    const request = readRequest(parameter)
    const privateKey = keyOf(request.from)
    return signTransaction({ privateKey, transaction: await fillTransaction(node, request) })
  }

  async function sendUnsigned(parameter: unknown): Promise<Hex> {
    const request = readRequest(parameter)
    const transaction = impersonate(request.from, await fillTransaction(node, request))
    await node.miner.submit(transaction)
    return transaction.hash
  }

  return {
    eth_requestAccounts: () => accounts.map(({ address }) => address),
    eth_sign: ([account, message]) => signMessage(account, message),
    personal_sign: ([message, account]) => signMessage(account, message),
    eth_signTypedData: signTypedData,
    eth_signTypedData_v4: signTypedData,
    eth_signTransaction: ([request]) => signRequest(request),
    eth_sendUnsignedTransaction: ([request]) => sendUnsigned(request),
    async eth_sendTransaction([request]) {
      const { from } = readRequest(request)
      if (!wallet.keys.has(from) && wallet.canSendAs(from)) return sendUnsigned(request)
      return sendRawTransaction(node, await signRequest(request))
    },
    anvil_impersonateAccount([address]) {
      wallet.impersonated.add(readAddress(address, 'address'))
    },
    anvil_stopImpersonatingAccount([address]) {
      wallet.impersonated.delete(readAddress(address, 'address'))
    },
    anvil_autoImpersonateAccount([enabled]) {
      wallet.impersonatesAll = readBoolean(enabled, 'enabled')
    },
  }
}
