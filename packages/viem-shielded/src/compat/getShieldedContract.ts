import {
  type Abi,
  type Account,
  type Address,
  type Chain,
  type Client,
  type GetContractReturnType,
  getContract,
  type Transport,
} from 'viem'
import {
  type GetShieldedContractParameters,
  getShieldedContract as getOwnContract,
} from '../actions/contract/getShieldedContract.js'
import type { ShieldedContract as OwnContract } from '../actions/contract/shieldedContract.js'
import { simulateContract } from '../actions/contract/simulateContract.js'
import type { DebugWriteReturnType } from '../actions/wallet/debugSendShieldedTransaction.js'
import { InvalidParameterError } from '../errors/usage.js'
import type { AnyAbi, PlainAbi } from '../protocol/abi/types.js'
import { addType } from './shieldedWriteContractDebug.js'

/** Only `abi` shapes it, so a contract from the main entry or from a hook fits too. */
export type ShieldedContract<
  _transport extends Transport = Transport,
  _address extends Address = Address,
  abi extends AnyAbi = Abi,
  _chain extends Chain | undefined = Chain | undefined,
  _account extends Account = Account,
  _client = unknown,
> = OwnContract<abi>

/** The parts of viem's contract that only one from this entry has. */
type Extras<contract> = Pick<contract, keyof contract & ('simulate' | 'createEventFilter')>

type Methods = Record<string, (...values: unknown[]) => Promise<DebugWriteReturnType>>

const mapMethods = (methods: Methods, wrap: (name: string, values: unknown[]) => unknown) =>
  Object.fromEntries(
    Object.keys(methods).map((name) => [name, async (...values: unknown[]) => wrap(name, values)]),
  )

/** The main entry's contract, with viem's `createEventFilter` and a signed `simulate`. */
export function getShieldedContract<
  _transport extends Transport = Transport,
  address extends Address = Address,
  const abi extends AnyAbi = AnyAbi,
  _client = unknown,
  _chain extends Chain | undefined = Chain | undefined,
  _account extends Account = Account,
>(
  parameters: GetShieldedContractParameters<abi> & { address: address },
): OwnContract<abi> &
  Extras<GetContractReturnType<number extends abi['length'] ? Abi : PlainAbi<abi>, Client>> {
  const contract = getOwnContract(parameters)
  const { address, client: given } = parameters
  const abi = contract.abi as Abi
  const client = ('request' in given ? given : (given.wallet ?? given.public)) as Client
  const dwrite = contract.dwrite as object as Methods
  return {
    ...contract,
    createEventFilter: getContract({ abi, address, client }).createEventFilter,
    dwrite: mapMethods(dwrite, (name, values) => dwrite[name]?.(...values).then(addType)),
    simulate: mapMethods(dwrite, (functionName, values) => {
      if (!('session' in client))
        throw new InvalidParameterError('simulate is a signed read. Pass a wallet client.')
      const [args, options] = Array.isArray(values[0]) ? values : [[], ...values]
      const call = { ...(options as object), abi, address, functionName, args }
      return simulateContract(client as never, call as never)
    }),
    // The methods are made from the ABI at run time, which the compiler can't follow.
  } as never
}
