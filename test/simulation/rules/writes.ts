import type { Write } from '../records.js'
import { faultsForMs } from '../scenario.js'
import { readTransaction } from '../view.js'
import { type Check, explain, type Facts } from './check.js'

/** Time for a request to time out, a pause to end, the slowest view to catch up and a few polls. */
const noticeMs = 30_000

const expectedErrors =
  /^(NodeUnreachable|RateLimit|Request(Failed|Expired)|TransactionReplaced|WriteAborted|WalletOutcomeUnknown|UserRejectedRequest|InsufficientBalance|RevisionMismatch)Error$/

/** A retry competes with the signing that was refused, and its receipt may be that one's. */
const hashOf = ({ sent, receipt, followsRefusal }: Write) =>
  (followsRefusal && receipt?.value?.transactionHash) || (sent.value ?? sent.error?.hash)

/** The wallet sends such a write itself, and the error says that it may have. */
const isLeftToWallet = ({ sent: { error } }: Write) =>
  error?.name === 'WalletOutcomeUnknownError' || Object(error).mayStillBeSent === true

/** It was sent behind a write that then expired, so it waits for a later write to fill the gap. */
function isStranded({ app, calls }: Facts, write: Write): boolean {
  const hasExpired = (other: Write) =>
    (other.step.blocksWindow || other.receipt?.error?.name === 'RequestExpiredError') &&
    hashOf(other) &&
    !calls.some(({ hash }) => hash === hashOf(other))
  return app.writes.some(
    (other) =>
      other !== write &&
      hasExpired(other) &&
      other.sent.at <= write.sent.at &&
      !(other.receipt?.at < write.at) &&
      !write.isFinal,
  )
}

export const runsAtMostOnce: Check = function* ({ app, calls, balancer }) {
  for (const { step, sent } of app.writes.filter(({ sent, receipt }) => sent.error && !receipt)) {
    const isResent = ({ at, method, params }) =>
      at > sent.at &&
      method === 'eth_sendRawTransaction' &&
      readTransaction(params[0]).hash === sent.error.hash
    if (balancer.traffic.some(isResent))
      yield `add(${step.id}) was sent again after its caller was given an error`
  }
  for (const id of new Set(app.writes.map(({ step }) => step.id))) {
    const writes = app.writes.filter(({ step }) => step.id === id)
    // A retry is no new call, unless the user was warned that the wallet may still send the last.
    const asked =
      writes.filter(({ isRetry }) => !isRetry).length + writes.filter(isLeftToWallet).length
    const ran = calls.filter((call) => call.id === id).length
    if (ran > asked) yield `add(${id}) was called ${asked} times, and ran ${ran} times`
  }
}

export const tellsTheTruth: Check = function* (facts) {
  const { app, calls, balancer, world } = facts
  for (const { id, hash } of calls) {
    const writes = app.writes.filter(({ step }) => step.id === id)
    // An unknown outcome names the last signing. Only waiting on it would show that an earlier one ran.
    const isGivenUp = ({ sent, receipt }: Write) => sent.error?.hash && !receipt
    if (writes.some((write) => hashOf(write) === hash || isLeftToWallet(write) || isGivenUp(write)))
      continue
    for (const { sent } of writes.slice(0, 1))
      yield `add(${id}) ran under a hash that no caller got (${explain(sent.error)})`
  }
  const sends = balancer.traffic.filter(({ method }) => method === 'eth_sendRawTransaction')
  const expiries = new Map(
    sends
      .map(({ params }) => readTransaction(params[0]))
      .map(({ hash, expiresAtBlock }) => [hash, Number(expiresAtBlock)]),
  )
  for (const write of app.writes) {
    const { step, sent, receipt } = write
    const name = `add(${step.id})`
    const call = calls.find(({ hash }) => hash === hashOf(write))
    const error = sent.error ?? receipt?.error
    if (error && !expectedErrors.test(error.name)) yield `${name} failed with ${explain(error)}`
    if (!receipt) continue
    if (app.writes.find((other) => hashOf(other) === hashOf(write)) !== write)
      yield `two calls of ${name} got one hash`
    if (receipt.value && (!call || receipt.value.transactionHash !== call.hash))
      yield `${name} got a receipt, and its transaction did not run`
    const isDenied = /Expired|Replaced/.test(`${receipt.error?.name}`)
    if (call && isDenied) yield `${name} ran, and its caller was told ${explain(receipt.error)}`
    if (receipt.error && !isDenied && receipt.error.hash !== hashOf(write))
      yield `the wait for ${name} failed with no hash (${explain(receipt.error)})`
    const expiredAt = world.chain.blocks[expiries.get(hashOf(write))]?.minedAt
    if (!call && receipt.at > Math.max(expiredAt, world.failsFrom + faultsForMs) + noticeMs)
      yield `${name} failed ${receipt.at - expiredAt} ms after it had expired`
    // A wallet may choose its own nonce, so nothing is certain of a hash that no node has shown.
    const isShown = balancer.traffic.some(
      ({ isFound, params }) => isFound && params[0] === hashOf(write),
    )
    const isUnknowable = !call && !isShown && !expiries.has(hashOf(write))
    if (
      !isUnknowable &&
      !isStranded(facts, write) &&
      (receipt.at === undefined || /Timeout/.test(`${receipt.error?.name}`))
    )
      yield `${name} ${call ? 'ran' : 'did not run'}, and its caller was left waiting`
  }
}

export const keepsOrder: Check = function* (facts) {
  const { app, calls, world } = facts
  for (const tab of app.tabs) {
    const positions = app.writes
      .filter((write) => write.tab === tab && !write.followsRefusal && !isStranded(facts, write))
      .map((write) => calls.findIndex(({ hash }) => hash === hashOf(write)))
      .filter((position) => position >= 0)
    if (positions.some((position, index) => position < positions[index - 1]))
      yield 'writes ran out of order'
  }
  // The next write takes the nonce of one that failed, and either may then get it.
  const hasFailed = ({ sent }: Write) => sent.error && !/Rejected|Aborted/.test(sent.error.name)
  const hasRival =
    world.scenario.second === 'another tab' ||
    app.writes.some((write) => isLeftToWallet(write) || hasFailed(write))
  for (const { step, sent, receipt, isFinal } of app.writes) {
    const error = sent.error ?? receipt?.error
    if (isFinal && !receipt?.value)
      yield `a write after the faults had ended did not land (${error ? explain(error) : 'it hung'})`
    if (!hasRival && !step.blocksWindow && error?.name === 'TransactionReplacedError')
      yield `add(${step.id}) lost its nonce to a write of its own tab`
  }
}

export const freesTheAccount: Check = function* ({ app, calls }) {
  for (const write of app.writes) {
    const { step, abortedAt, sent } = write
    const name = `add(${step.id})`
    if (sent.at === undefined) yield `${name} never ended`
    if (abortedAt === undefined) continue
    const isUnsigned = step.answer === 'never' || app.approvals.get(step.id) > abortedAt
    if (isUnsigned && sent.at > abortedAt + 10) yield `${name} went on waiting after it was aborted`
    const retried = app.writes.filter((other) => other.isRetry && other.step.id === step.id)
    const isOwn = ({ id, hash }) =>
      id === step.id && !retried.some((other) => hashOf(other) === hash || isLeftToWallet(other))
    if (isUnsigned && !isLeftToWallet(write) && calls.some(isOwn))
      yield `${name} was signed after it was aborted, and ran`
  }
}
