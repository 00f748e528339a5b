import { codes, RpcError } from '../../errors.js'
import type { Method, Methods, Node, Surface } from '../../rpc/types.js'
import type { NetworkDefinition } from '../network.js'
import { Arrivals } from './arrivals.js'
import { encryptedMethods } from './encryptedRpc.js'
import { gatewayMethods } from './gateway/methods.js'
import { gatewayRoutes } from './gateway/routes.js'
import { isGatewayUrl } from './gateway/url.js'
import { Users } from './gateway/users.js'
import { withOperator } from './operator.js'
import { privateMethods } from './privateMethods.js'
import { publicMethods } from './publicMethods.js'
import { readWarnings, recordTransaction } from './recordTransaction.js'
import { getSystemCalls, isSystem, writeSystemContracts } from './systemContracts.js'

/** A real gateway passes on none of the node's own methods, so an app must not come to need that. */
function outsideGateway(methods: Methods): Methods {
  const guard =
    (name: string, method: Method): Method =>
    (params, context) => {
      if (!isGatewayUrl(context.url)) return method(params, context)
      throw new RpcError(codes.methodNotFound, `The gateway has no ${name}. Ask the node, at /.`)
    }
  return Object.fromEntries(Object.entries(methods).map(([name, run]) => [name, guard(name, run)]))
}

function createSurface(node: Node): Surface {
  const { chain, config } = node
  chain.mined.listen(({ number }) => {
    for (const warning of readWarnings(chain.ledger.state(), number)) config.log(warning)
  })
  const users = new Users(node)
  const guarded = privateMethods(node)
  return {
    methods: {
      ...outsideGateway({ ...publicMethods(node), ...encryptedMethods(node, guarded) }),
      ...withOperator(node, gatewayMethods(node, users, guarded)),
    },
    route: gatewayRoutes(node, users),
  }
}

/** TEN: Ethereum's EVM, with everything private unless a rule shows it to the requester. */
export const ten: NetworkDefinition = {
  defaultChainId: 5443,
  create() {
    const arrivals = new Arrivals()
    return {
      writeGenesis: writeSystemContracts,
      afterTransaction: recordTransaction,
      getPrevRandao: (block, position) => arrivals.getPrevRandao(block, position),
      getSystemCalls,
      createSurface(node) {
        arrivals.follow(node)
        return createSurface(node)
      },
      // Of a transaction, TEN publishes only the hash.
      describe: ({ transaction }) =>
        isSystem(transaction) ? 'end-of-block callbacks' : `${transaction.hash} private`,
      describeDropped: () => 'it can no longer be mined',
    }
  },
}
