import { gcm } from '@noble/ciphers/aes'
import {
  type AbiParameter,
  bytesToHex,
  type DecodeAbiParametersReturnType,
  decodeAbiParameters,
  encodeAbiParameters,
  type Hex,
  hexToBytes,
  isHex,
  type ParseAbiParameters,
  parseAbiParameters,
} from 'viem'
import { InvalidParameterError } from '../../errors/usage.js'
import { checkKey } from './directory.js'

/** The names of an event's sealed fields, each with the Solidity type of what is in it. */
export type SealedFieldTypes = Readonly<Record<string, string>>

/** One type gives a value. A list of types, as `abi.encode(a, b)` takes, gives an array. */
type Value<type extends string> = string extends type
  ? unknown
  : ParseAbiParameters<type> extends infer parameters extends readonly AbiParameter[]
    ? DecodeAbiParametersReturnType<parameters> extends readonly [infer only]
      ? only
      : DecodeAbiParametersReturnType<parameters>
    : unknown

/** An event with its sealed fields opened. A field that is for another account is `undefined`. */
export type OpenedEvent<event, fields extends SealedFieldTypes> = event extends { args: infer args }
  ? Omit<event, 'args'> & {
      args: {
        [name in keyof args]: name extends keyof fields
          ? Value<fields[name]> | undefined
          : args[name]
      }
    }
  : never

export type OpenSealedEventsParameters<fields extends SealedFieldTypes = SealedFieldTypes> = {
  fields: fields
  /** The account's Directory key, from `getKey`. Without it, every sealed field is `undefined`. */
  viewingKey: Hex | undefined
}

const nonceSize = 12

/** The Directory puts the nonce after the ciphertext and its tag. The tag shows whose key it was. */
function decrypt(sealed: Hex, key: Uint8Array): Hex | undefined {
  const bytes = hexToBytes(sealed)
  try {
    return bytesToHex(gcm(key, bytes.slice(-nonceSize)).decrypt(bytes.slice(0, -nonceSize)))
  } catch {
    return undefined
  }
}

function parseType(name: string, type: string): readonly AbiParameter[] {
  try {
    return parseAbiParameters(type)
  } catch {
    throw new InvalidParameterError(
      `The sealed field ${name} has no valid type. Give a plain one, such as 'uint8' or '(uint8 rank, bool faceUp)'.`,
    )
  }
}

function decode(name: string, type: string, plaintext: Hex): unknown {
  const parameters = parseType(name, type)
  try {
    const values = decodeAbiParameters(parameters, plaintext)
    // viem decodes most data under a wrong type too. Only text may fail to encode to the same bytes.
    const encoded = encodeAbiParameters(parameters, values).padEnd(plaintext.length, '0')
    if (encoded.toLowerCase() === plaintext || /\bstring\b/.test(type))
      return values.length === 1 ? values[0] : values
  } catch {
    // viem's error would quote the secret.
  }
  throw new InvalidParameterError(
    `The sealed field ${name} does not hold '${type}'. Give the type that the contract sealed.`,
  )
}

/**
 * Opens the fields of decoded events that a contract sealed with `Sealed.sol`. It sends no request,
 * and leaves the given events as they are.
 *
 * @example
 * const events = await client.getContractEvents({ abi, address, fromBlock: 0n })
 * const opened = openSealedEvents(events, { fields: { card: 'uint8' }, viewingKey: await getKey(client) })
 */
export function openSealedEvents<
  event extends { args: unknown },
  const fields extends SealedFieldTypes,
>(
  events: readonly event[],
  { fields, viewingKey }: OpenSealedEventsParameters<fields>,
): OpenedEvent<event, fields>[] {
  // `getKey` gives zero for an account with no key.
  const hasKey = viewingKey !== undefined && !/^0x0{64}$/.test(viewingKey)
  const key = hasKey ? hexToBytes(checkKey(viewingKey)) : undefined
  for (const [name, type] of Object.entries(fields)) parseType(name, type)

  function open(name: string, value: unknown): unknown {
    const type = Object.hasOwn(fields, name) ? fields[name] : undefined
    if (type === undefined) return value
    if (!isHex(value))
      throw new InvalidParameterError(`The field ${name} is not sealed: its type is not bytes.`)
    const plaintext = key && decrypt(value, key)
    return plaintext && decode(name, type, plaintext)
  }
  return events.map((event) => {
    const { args } = event
    // viem gives a list for an event with an unnamed field, and nothing for one with no fields.
    const isNamed = typeof args === 'object' && args !== null && !Array.isArray(args)
    const opened = isNamed
      ? Object.fromEntries(Object.entries(args).map(([name, value]) => [name, open(name, value)]))
      : args
    // The types of the values come from `fields`, which TypeScript can't follow through a loop.
    return { ...event, args: opened } as unknown as OpenedEvent<event, fields>
  })
}
