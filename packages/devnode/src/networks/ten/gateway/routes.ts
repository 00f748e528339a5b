import { parseToken } from '@shieldkit/viem-shielded/internal'
import { getViewingKeyText, getViewingKeyTypedData } from '@shieldkit/viem-shielded/protocol'
import { type Address, type Hex, hexToBytes, numberToHex } from 'viem'
import { RpcError, refuse } from '../../../errors.js'
import { shares } from '../../../policy/limits.js'
import { parseJson } from '../../../rpc/jsonRpc.js'
import { expected, readAddress, readBytes, readList, readRecord } from '../../../rpc/params.js'
import type { HttpRequest, HttpResponse, Node } from '../../../rpc/types.js'
import { getGatewayConfig } from '../systemContracts.js'
import { recoverRequester, signatureTypes } from '../viewingKey.js'
import { readSegment } from './url.js'
import type { Users } from './users.js'

type Route = (request: HttpRequest) => string | object | Promise<string>

const maxAccounts = 100
/** TEN's answer both to a bad signature and to an unknown token. */
const opaqueError = 'internal error'
const tooManyJoins = 'rate limit exceeded'

const formatToken = (token: Hex) => token.slice(2).toUpperCase()
const readBody = ({ body }: HttpRequest) => readRecord(parseJson(body), 'body')
const readToken = (text: unknown) => parseToken(text) ?? expected('token', '40 hex digits')

function readType(value: unknown): (typeof signatureTypes)[number] {
  return signatureTypes.find((type) => type === value) ?? expected('type', 'EIP712 or Personal')
}

function getMessage(chainId: number, request: HttpRequest): object {
  const { encryptionToken, formats } = readBody(request)
  const claim = { token: readToken(encryptionToken), chainId }
  if (
    readList(formats ?? [], 'formats')
      .map(readType)
      .join() === 'Personal'
  )
    return { message: getViewingKeyText(claim), type: 'Personal' }
  const typedData = getViewingKeyTypedData(claim)
  const domain = { ...typedData.domain, chainId: numberToHex(chainId) }
  const message = { 'Encryption Token': formatToken(claim.token) }
  return { message: { ...typedData, domain, message }, type: 'EIP712' }
}

function createRoutes(node: Node, users: Users): Record<string, Route> {
  let joins = { minute: 0, byClient: new Map<string, number>() }

  function findUser({ url }: HttpRequest): { token: Hex; accounts: readonly Address[] } {
    const token = readToken(url.searchParams.get('token'))
    return { token, accounts: users.find(token) ?? refuse(opaqueError) }
  }

  return {
    join({ client }) {
      const minute = Math.floor(Date.now() / 60_000)
      if (joins.minute !== minute) joins = { minute, byClient: new Map() }
      const count = (joins.byClient.get(client) ?? 0) + 1
      joins.byClient.set(client, count)
      return node.config.public && count > shares.joinsPerMinute
        ? tooManyJoins
        : formatToken(users.join())
    },
    getmessage: (request) => getMessage(node.config.chainId, request),
    async authenticate(request) {
      const body = readBody(request)
      const address = readAddress(body.address, 'address')
      const signature = hexToBytes(readBytes(body.signature, 'signature'))
      const type = readType(body.type || 'EIP712')
      const { token, accounts } = findUser(request)
      if (recoverRequester(node, token, type, signature) !== address) {
        node.config.log(
          'Warning: the gateway refused a signature. It must be made by the account, for its ' +
            `token and chain ${node.config.chainId}. ten-hardhat-plugin needs --chain-id 443.`,
        )
        refuse(opaqueError)
      }
      if (accounts.includes(address)) return 'account already exists'
      if (accounts.length >= maxAccounts) refuse(`a token may have ${maxAccounts} accounts`)
      await users.set(token, [...accounts, address])
      return 'success'
    },
    query(request) {
      const address = readAddress(request.url.searchParams.get('a'), 'address (a)')
      return { status: findUser(request).accounts.includes(address) }
    },
    async revoke(request) {
      await users.set(findUser(request).token, null)
      return 'success'
    },
    health: () => 'success',
    'network-health': () => ({
      id: '1',
      jsonrpc: '2.0',
      result: { Errors: [], OverallHealth: true },
    }),
    'network-config': getGatewayConfig,
  }
}

/** The gateway's REST routes. As on TEN, they ignore the verb, and an error is text with status 200. */
export function gatewayRoutes(
  node: Node,
  users: Users,
): (request: HttpRequest) => Promise<HttpResponse | undefined> {
  const routes = createRoutes(node, users)
  const text = (body: string) => ({
    status: body === tooManyJoins ? 429 : 200,
    contentType: 'text/plain; charset=utf-8',
    body,
  })
  return async (request) => {
    const name = readSegment(request.url) ?? ''
    if (!Object.hasOwn(routes, name)) return undefined
    try {
      const reply = await (routes[name] as Route)(request)
      if (typeof reply === 'string') return text(reply)
      return { status: 200, contentType: 'application/json', body: JSON.stringify(reply) }
    } catch (error) {
      return text(error instanceof RpcError ? error.message : opaqueError)
    }
  }
}
