import type { ReadContractParameters, WriteContractParameters } from '@shieldkit/viem-shielded'
import type { Abi, Address, Chain } from 'viem'
import type { AnyAbi, ReadArgs, ReadName, WriteArgs, WriteName } from './abiTypes.js'

// seismic-react's names for the parameters of its hooks, and for its chains.

export type UseShieldedContractConfig<
  address extends Address = Address,
  abi extends AnyAbi = Abi,
> = {
  abi: abi
  address: address
}

export type UseShieldedWriteContractConfig<
  abi extends AnyAbi = Abi,
  name extends WriteName<abi> = WriteName<abi>,
  args extends WriteArgs<abi, name> = WriteArgs<abi, name>,
> = WriteContractParameters<abi, name, args>

export type UseSignedReadContractConfig<
  abi extends AnyAbi = Abi,
  name extends ReadName<abi> = ReadName<abi>,
  args extends ReadArgs<abi, name> = ReadArgs<abi, name>,
> = ReadContractParameters<abi, name, args>

export type RainbowKitChain = Chain & {
  iconUrl?: string | (() => Promise<string>) | null
  iconBackground?: string
}
