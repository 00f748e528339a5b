import { buffer as readAll } from 'node:stream/consumers'
import { password as askSecret, isCancel } from '@clack/prompts'
import type { ChainDecoder } from '@shieldkit/evm/decode'
import { getCustomError } from '@shieldkit/viem-shielded'
import { type Command, Option } from 'commander'
import { type Abi, type AbiFunction, type Address, type Client, isAddress } from 'viem'
import { getCode } from 'viem/actions'
import { formatAbiItem } from 'viem/utils'
import { loadProject } from '../config/loadProject.js'
import { createDecoder } from '../dev/printTransactions.js'
import { type Connection, connect } from '../runtime/connect.js'
import { CliError } from '../runtime/errors.js'
import { decodeText } from '../utils/files.js'
import { findNetwork, type Network, type NetworkFlags } from './findNetwork.js'
import { parseArgument } from './parseArgument.js'

export type CallFlags = NetworkFlags & { value?: string; json?: true }

export type PreparedCall = Pick<Connection, 'wallet'> & {
  item: AbiFunction
  /** For the viem layer's actions. */
  call: { address: Address; abi: Abi; functionName: string; args: unknown[]; value?: bigint }
  decoder: ChainDecoder
  /** Throws a custom error by its name and arguments, and any other as it is. */
  explain(error: unknown): never
}

/** The arguments and options that `call` and `send` share. */
export function declareCall(command: Command): Command {
  const as = new Option('--as <account>', 'a dev account: its number, name or address (default: 0)')
  return command
    .argument('<contract>', 'a name that the deploy function returns, or an address')
    .argument('<function>', 'its name or, among overloads, its signature')
    .argument(
      '[args...]',
      'such as 42, "1.5 ether", bob, "[1, 2]" or "(1, true)"; - reads standard input',
    )
    .addOption(as.conflicts('keystore'))
    .option('--value <amount>', 'native funds to send, such as "1 ether"')
    .option('-n, --network <name>', 'a network of the config (default: the running dev node)')
    .option('--rpc-url <url>', "that network's node (default: its own)")
    .option('--keystore <file>', 'take the key from this file, not from DEPLOYER_KEY')
    .option('--json', 'print the result as JSON')
}

async function findContract(network: Network, client: Client, given: string) {
  const { contracts, accounts, target } = network
  const readCode = async (address: Address) => (await getCode(client, { address })) ?? '0x'
  const entries = Object.entries(contracts)
  const isGiven = (text: string) => text.toLowerCase() === given.toLowerCase()
  const [, named] =
    entries.find(([name]) => name === given) ??
    entries.find(([name, { address }]) => isGiven(name) || isGiven(address)) ??
    []
  const artifacts = named && !target.isDev ? [] : await network.getArtifacts()
  const decoder = createDecoder({ artifacts, contracts }, accounts, readCode)
  const address = named?.address ?? (isAddress(given) ? given : undefined)
  if (!address) {
    const names = entries.map(([name]) => name).join(', ')
    throw new CliError(
      `No contract has that name on ${target.name}. Give an address${names && `, or one of: ${names}`}.`,
    )
  }
  // A transaction to an address with no code would succeed, and do nothing.
  if ((await readCode(address)) === '0x')
    throw new CliError(`There is no contract at ${address} on ${target.name}. Deploy it first.`)
  const { abi } = named ?? (await decoder.identify(address)) ?? {}
  if (!abi)
    throw new CliError(
      `The code at ${address} is that of no contract of this project, so its ABI is not known.`,
    )
  return { address, abi: abi as Abi, decoder }
}

function findFunction(abi: Abi, given: string, count: number): AbiFunction {
  const functions = abi.filter((item) => item.type === 'function')
  const list = (items: AbiFunction[]) => items.map((item) => `\n  ${formatAbiItem(item)}`).join('')
  const named = functions.filter((item) =>
    [item.name, formatAbiItem(item)].includes(given.replaceAll(' ', '')),
  )
  const [item, ...others] = named.filter(({ inputs }) => inputs.length === count)
  if (named.length === 0)
    throw new CliError(`The contract has no such function. It has:${list(functions)}`)
  if (!item) throw new CliError(`The function does not take ${count} arguments:${list(named)}`)
  if (others.length > 0)
    throw new CliError(
      `Several functions fit. Give one's signature, in quotes:${list([item, ...others])}`,
    )
  return item
}

/** Replaces each `-`, which keeps a secret out of the shell's history and the list of processes. */
async function fillFromInput(
  texts: readonly string[],
  names: readonly string[],
): Promise<string[]> {
  const gaps = texts.flatMap((text, at) => (text === '-' ? at : []))
  const filled = [...texts]
  if (gaps.length === 0) return filled
  if (process.stdin.isTTY) {
    for (const at of gaps) {
      const answer = await askSecret({
        message: `The argument ${names[at]}`,
        output: process.stderr,
      })
      if (isCancel(answer)) throw new CliError('Cancelled. Nothing was sent.')
      filled[at] = answer ?? ''
    }
    return filled
  }
  const input = decodeText(await readAll(process.stdin), 'Standard input')
  const whole = input.replace(/\n$/, '')
  const lines = gaps.length === 1 ? [whole] : whole.split('\n')
  if (input === '' || lines.length !== gaps.length)
    throw new CliError('Standard input must have one line for each argument that is "-".')
  for (const [line, at] of gaps.entries()) filled[at] = lines[line] as string
  return filled
}

/** Finds the network, the contract and the function, and parses the arguments. It sends nothing. */
export async function prepareCall(
  [contract, name, texts]: [contract: string, name: string, texts: string[]],
  flags: CallFlags,
): Promise<PreparedCall> {
  const network = await findNetwork(await loadProject(), flags)
  const { wallet, client } = await connect(network.target)
  const { address, abi, decoder } = await findContract(network, client, contract)
  const item = findFunction(abi, name, texts.length)
  if (flags.value !== undefined && item.stateMutability !== 'payable')
    throw new CliError(`${item.name} is not payable. Leave out --value.`)

  const addresses = new Map(network.accounts)
  for (const [key, each] of Object.entries(network.contracts)) addresses.set(key, each.address)
  const names = item.inputs.map((input, at) => input.name || `${at + 1}`)
  const filled = await fillFromInput(texts, names)
  const args = item.inputs.map((input, at) =>
    parseArgument(input, filled[at] as string, names[at] as string, addresses),
  )
  const value = flags.value && parseArgument({ type: 'uint256' }, flags.value, '--value', addresses)

  // A contract passes on the errors of those that it calls.
  const errors = [abi, ...Object.values(network.contracts).map((each) => each.abi as Abi)]
    .flat()
    .filter((each) => each.type === 'error')
  function explain(error: unknown): never {
    const { errorName, args = [] } = getCustomError(error, { abi: errors }) ?? {}
    const { inputs } =
      errors.find((each) => each.name === errorName && each.inputs.length === args.length) ?? {}
    if (!inputs) throw error
    const values = inputs.map((input, at) => decoder.formatValue(input, args[at]))
    throw new CliError(`${item.name} reverted: ${errorName}(${values.join(', ')})`)
  }
  const call = { address, abi: [item, ...errors], functionName: item.name, args }
  return {
    wallet,
    item,
    call: typeof value === 'bigint' ? { ...call, value } : call,
    decoder,
    explain,
  }
}

/** Every integer is decimal text, since a JSON number would be rounded. */
export function toJson(value: unknown): string {
  return JSON.stringify(value, (_, each) =>
    /^(bigint|number)$/.test(typeof each) ? `${each}` : each,
  )
}
