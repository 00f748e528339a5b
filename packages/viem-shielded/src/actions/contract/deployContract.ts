import { type ContractConstructorArgs, type Hash, type Hex, isHex, RawContractError } from 'viem'
import { InvalidParameterError } from '../../errors/usage.js'
import type { SessionClient } from '../../networks/types.js'
import { checkAbi } from '../../protocol/abi/codec.js'
import { appendArguments } from '../../protocol/abi/encodeArguments.js'
import type { AnyAbi, PlainAbi } from '../../protocol/abi/types.js'
import { sendTransparent, type TransparentTransaction } from '../wallet/sendTransparent.js'
import { contractRevertError } from './revert.js'
import type { TwriteOptions } from './types.js'

export type DeployContractParameters<
  abi extends AnyAbi = AnyAbi,
  args = ContractConstructorArgs<PlainAbi<abi>>,
> = { abi: abi; bytecode: Hex } & TwriteOptions<AnyAbi, string> &
  (readonly [] extends args ? { args?: args | undefined } : { args: args })

/**
 * Deploys a contract whose constructor may take shielded types. On Seismic a deployment is never
 * encrypted, so those arguments are public.
 *
 * @example
 * const hash = await deployContract(client, { abi, bytecode, args: [3n, 0n] })
 */
export async function deployContract<const abi extends AnyAbi>(
  client: SessionClient,
  parameters: DeployContractParameters<abi>,
): Promise<Hash> {
  const { abi: given, bytecode, args = [], ...request } = parameters as DeployContractParameters
  if (!isHex(bytecode) || bytecode === '0x')
    throw new InvalidParameterError('The bytecode is not hex. Pass a linked, concrete contract.')
  const abi = checkAbi(given)
  const inputs = abi.find((item) => item.type === 'constructor')?.inputs ?? []
  const data = appendArguments(bytecode, inputs, args)
  return sendTransparent(client, { ...request, data } as TransparentTransaction).catch((error) => {
    if (!(error instanceof RawContractError)) throw error
    throw contractRevertError(error, { abi, item: { name: 'constructor' } })
  })
}
