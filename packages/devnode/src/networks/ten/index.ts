import { codes, RpcError } from '../../errors.js'
import type { Method, Methods, Node, RpcApi } from '../../rpc/types.js'
import type { NetworkDefinition } from '../network.js'
import { ArrivalTimes } from './arrivalTimes.js'
import { withDevMethods } from './devMethods.js'
import { encryptedMethods } from './encryptedRpc.js'
import { gatewayMethods } from './gateway/methods.js'
import { gatewayRoutes } from './gateway/routes.js'
import { limitTokens } from './gateway/tokenLimits.js'
import { isGatewayUrl } from './gateway/url.js'
import { Users } from './gateway/users.js'
import { privateMethods } from './privateMethods.js'
import { publicMethods } from './publicMethods.js'
import { readWarnings, recordTransaction } from './recordTransaction.js'
import { getSystemCalls, isSystem, writeSystemContracts } from './systemContracts.js'
import { checkTestnetPool, getPublishingGas } from './testnetPool.js'

/**
 * Refuses these methods at gateway URLs, because a real gateway does not forward `ten_` or `scan_`
 * methods.
 */
function outsideGateway(methods: Methods): Methods {
  const guard =
    (name: string, method: Method): Method =>
    (params, context) => {
      if (!isGatewayUrl(context.url)) return method(params, context)
      throw new RpcError(codes.methodNotFound, `The gateway has no ${name}. Ask the node, at /.`)
    }
  return Object.fromEntries(Object.entries(methods).map(([name, run]) => [name, guard(name, run)]))
}

function createApi(node: Node): RpcApi {
  const { chain, config } = node
  chain.mined.listen(({ number }) => {
    for (const warning of readWarnings(chain.ledger.state(), number)) config.log(warning)
  })
  const users = new Users(node)
  const authenticated = privateMethods(node)
  return {
    methods: {
      ...outsideGateway({ ...publicMethods(node), ...encryptedMethods(node, authenticated) }),
      ...withDevMethods(node, gatewayMethods(node, users, authenticated)),
    },
    route: gatewayRoutes(node, users),
    ...(config.profile && { admit: limitTokens() }),
  }
}

/** TEN: Ethereum's EVM, with everything private unless a rule shows it to the requester. */
export const ten: NetworkDefinition = {
  create({ profile }) {
    const arrivalTimes = new ArrivalTimes()
    return {
      writeGenesis: writeSystemContracts,
      afterTransaction: recordTransaction,
      getPrevRandao: (block, position) => arrivalTimes.getPrevRandao(block, position),
      getSystemCalls,
      ...(profile && { checkSubmission: checkTestnetPool, getSurcharge: getPublishingGas }),
      createApi(node) {
        arrivalTimes.track(node)
        return createApi(node)
      },
      // TEN publishes only a transaction's hash.
      describe: ({ transaction }) =>
        isSystem(transaction) ? 'end-of-block callbacks' : `${transaction.hash} private`,
      describeDropped: () => 'it can no longer be mined',
    }
  },
}
