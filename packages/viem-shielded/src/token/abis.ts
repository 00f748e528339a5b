import { entry } from '../abi/entry.js'

/** The Directory, which keeps one private AES key for each account. */
export const DIRECTORY_ADDRESS = '0x1000000000000000000000000000000000000004'

/** The list of compliance providers, who get their own copy of each encrypted event. */
export const INTELLIGENCE_ADDRESS = '0x1000000000000000000000000000000000000005'

export const src20Events = [
  {
    type: 'event',
    name: 'Transfer',
    inputs: [
      { name: 'from', type: 'address', indexed: true },
      { name: 'to', type: 'address', indexed: true },
      { name: 'encryptKeyHash', type: 'bytes32', indexed: true },
      { name: 'encryptedAmount', type: 'bytes', indexed: false },
    ],
  },
  {
    type: 'event',
    name: 'Approval',
    inputs: [
      { name: 'owner', type: 'address', indexed: true },
      { name: 'spender', type: 'address', indexed: true },
      { name: 'encryptKeyHash', type: 'bytes32', indexed: true },
      { name: 'encryptedAmount', type: 'bytes', indexed: false },
    ],
  },
] as const

export const src20Abi = [
  entry('view', 'name', [], ['string']),
  entry('view', 'symbol', [], ['string']),
  entry('view', 'decimals', [], ['uint8']),
  entry('view', 'nonces', ['address'], ['uint256']),
  entry('view', 'DOMAIN_SEPARATOR', [], ['bytes32']),
  entry('view', 'balance', [], ['uint256']),
  entry('view', 'balanceOfSigned', ['address', 'uint256', 'bytes'], ['uint256']),
  entry('view', 'allowance', ['address'], ['uint256']),
  entry('nonpayable', 'transfer', ['address', 'suint256'], ['bool']),
  entry('nonpayable', 'approve', ['address', 'suint256'], ['bool']),
  entry('nonpayable', 'transferFrom', ['address', 'address', 'suint256'], ['bool']),
  entry(
    'nonpayable',
    'permit',
    ['address', 'address', 'suint256', 'uint256', 'uint8', 'bytes32', 'bytes32'],
    [],
  ),
  src20Events[0],
  src20Events[1],
] as const

export const directoryAbi = [
  entry('nonpayable', 'setKey', ['suint256'], []),
  entry('view', 'getKey', [], ['uint256']),
  entry('view', 'checkHasKey', ['address'], ['bool']),
  entry('view', 'keyHash', ['address'], ['bytes32']),
] as const

export const intelligenceAbi = [
  entry('view', 'owner', [], ['address']),
  entry('view', 'providers', ['uint256'], ['address']),
  entry('view', 'numProviders', [], ['uint256']),
  entry('nonpayable', 'addProvider', ['address'], []),
  entry('nonpayable', 'removeProvider', ['address'], []),
  entry('nonpayable', 'transferOwnership', ['address'], []),
] as const
