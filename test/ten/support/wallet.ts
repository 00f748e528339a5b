import { createWalletClient, http, numberToHex } from 'viem'

/** A browser wallet: it prompts to sign, and sends transactions through an RPC URL of its own. */
export function createWallet(account, rpcUrl: string | undefined) {
  const prompted = {
    eth_signTypedData_v4: (_, json) => wallet.signer.signTypedData(JSON.parse(json)),
    personal_sign: (raw) => wallet.signer.signMessage({ message: { raw } }),
    wallet_addEthereumChain({ rpcUrls }) {
      wallet.rpcUrl = rpcUrls[0]
      return null
    },
    eth_sendTransaction({ to, data, nonce, gas, maxFeePerGas }) {
      const fees = { maxFeePerGas: BigInt(maxFeePerGas), maxPriorityFeePerGas: 0n }
      const sender = createWalletClient({ account, transport: http(wallet.rpcUrl) })
      return sender.sendTransaction({ to, data, nonce: Number(nonce), gas: BigInt(gas), ...fees })
    },
  }
  const wallet = {
    address: account.address,
    signer: account,
    rpcUrl,
    prompts: [],
    /** Is asked at each prompt, and may reject. */
    user: async () => {},
    async request({ method, params }) {
      if (method === 'eth_chainId') return numberToHex(5443)
      wallet.prompts.push(method)
      await wallet.user()
      return prompted[method](...params)
    },
  }
  return wallet
}
