import { createDevnode, deployArtifact } from '@shieldkit/devnode'
import { decodeFunctionResult, encodeAbiParameters, toHex } from 'viem'
import { compile } from '../../src/index.js'
import { toPlainTypeName } from '../../src/syntax/marks.js'

export const header = '// SPDX-License-Identifier: MIT\npragma solidity ^0.8.24;\n'

/** A small contract, with a setter of the given name. */
export const safe = (name = 'set') =>
  `${header}contract Safe { suint256 s; function ${name}(suint256 v) external { s = v; } }`

export function compileText(text, options = {}) {
  return compile({ sources: { 'Test.sol': header + text }, ...options })
}

function toPlain({ type, components, ...rest }) {
  const plain = type.replace(/^\w+/, toPlainTypeName)
  return { ...rest, type: plain, components: components?.map(toPlain) }
}

/** A dev node, with helpers that call contracts by the selectors in their artifacts. */
export async function startChain() {
  const devnode = await createDevnode({ codeSizeLimit: 1_000_000, gasLimit: 500_000_000n })
  const request = (method, ...params) => devnode.request({ method, params })
  const from = devnode.accounts[0].address

  function attach({ abi, methodIdentifiers }, to) {
    /** `name` may be a whole signature, to pick an overload. */
    function encode(name, args) {
      const signatures = Object.keys(methodIdentifiers)
      const signature = signatures.find((each) => each === name || each.startsWith(`${name}(`))
      const named = abi.filter((item) => signature.startsWith(`${item.name}(`))
      const item =
        named.find(({ inputs }) => signature.endsWith(`(${inputs.map(({ type }) => type)})`)) ??
        named[0]
      const encoded = encodeAbiParameters(item.inputs.map(toPlain), args)
      return { item, data: `0x${methodIdentifiers[signature]}${encoded.slice(2)}` }
    }
    const callData = (data) => request('eth_call', { to, data }, 'latest')
    return {
      address: to,
      callData,
      async read(name, ...args) {
        const { item, data } = encode(name, args)
        return decodeFunctionResult({ abi: [{ ...item, inputs: [] }], data: await callData(data) })
      },
      /** The revert data of a call, or nothing if it succeeds. */
      revertOf: (name, ...args) =>
        callData(encode(name, args).data).then(
          () => undefined,
          (error) => error.data ?? error.message,
        ),
      async write(name, ...args) {
        const { data } = encode(name, args)
        const hash = await request('eth_sendTransaction', {
          from,
          to,
          data,
          gas: toHex(400_000_000),
        })
        const receipt = await request('eth_getTransactionReceipt', hash)
        if (receipt.status !== '0x1')
          throw new Error(`${name} reverted: ${await this.revertOf(name, ...args)}`)
        return receipt
      },
      async slot(slot) {
        const flagged = await request(
          'eth_getFlaggedStorageAt',
          to,
          toHex(slot, { size: 32 }),
          'latest',
        )
        return { value: BigInt(flagged.value), isPrivate: flagged.is_private }
      },
    }
  }

  async function deploy(artifact, options) {
    return attach(artifact, (await deployArtifact(devnode, artifact, options)).address)
  }

  return { devnode, request, attach, deploy, close: () => devnode.close() }
}
