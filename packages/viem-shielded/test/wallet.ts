import { createWalletClient, custom, numberToHex } from 'viem'
import { privateKeyToAccount } from 'viem/accounts'

export const rpcError = (code, message) => Object.assign(new Error(message), { code })

export const rejection = () => Promise.reject(rpcError(4001, 'User rejected the request.'))

/**
 * A browser wallet: it signs typed data and sends plain transactions, and knows nothing of Seismic.
 * `user` is asked at each prompt, and may take its time or reject.
 */
export function createWallet(privateKey, node) {
  const account = privateKeyToAccount(privateKey)
  const wallet = {
    address: account.address,
    chainId: 31337,
    prompts: [],
    user: async () => {},
    sign: (typedData) => account.signTypedData(typedData),
    send: (transaction) =>
      createWalletClient({ account, transport: custom(node) }).sendTransaction(transaction),
    request,
    transport: custom({ request }),
  }

  async function prompt(method, params) {
    wallet.prompts.push({ method, params })
    await wallet.user(wallet.prompts.length)
  }

  async function request({ method, params }) {
    if (method === 'eth_chainId') return numberToHex(wallet.chainId)
    if (method === 'eth_accounts') return [account.address]
    if (method === 'eth_signTypedData_v4') {
      const typedData = JSON.parse(params[1])
      if (Number(typedData.domain.chainId) !== wallet.chainId)
        throw rpcError(-32602, 'The chainId of the domain must be the active one.')
      await prompt(method, params)
      return wallet.sign(typedData)
    }
    if (method !== 'eth_sendTransaction') throw rpcError(4200, `No method ${method}.`)
    await prompt(method, params)
    const { to, data, value = 0, gas } = params[0]
    return wallet.send({ to, data, value: BigInt(value), gas: gas && BigInt(gas) })
  }
  return wallet
}
