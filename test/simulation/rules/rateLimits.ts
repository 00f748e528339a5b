import { isSignedRead } from '../balancer.js'
import { type Check, explain } from './check.js'

/**
 * Pauses that double from 300 ms leave room for five bursts while the limit lasts. A late answer to
 * an earlier request starts them again.
 */
const maxBursts = 10

export const respectsRateLimits: Check = function* ({ app, balancer: { traffic }, world }) {
  const signed = traffic.filter(isSignedRead).map(({ params }) => JSON.stringify(params[0]))
  if (new Set(signed).size < signed.length) yield 'a signed read was sent twice'
  // viem's fallback starts at its first URL each time, whatever that one last answered.
  const limits = world.scenario.hasFallback ? [] : traffic.filter(({ pause }) => pause)
  for (const {
    url,
    pause: [from, until],
  } of limits) {
    const early = traffic.find((sent) => sent.url === url && sent.at > from && sent.at < until)
    if (early) yield `${early.method} was sent ${until - early.at} ms too soon after a rate limit`
  }
  const limited = traffic.filter(({ fault }) => fault === 'limited')
  for (const url of new Set(limited.map(({ url }) => url))) {
    const times = limited.filter((sent) => sent.url === url).map(({ at }) => at)
    const bursts = times.filter((at, index) => !(at - times[index - 1] < 100)).length
    if (bursts > maxBursts) yield `a lasting rate limit was met with ${bursts} bursts of requests`
  }
  const outcomes = [
    ...app.writes.flatMap(({ sent, receipt }) => [sent, receipt]),
    ...[...app.reads, ...app.histories].map(({ outcome }) => outcome),
  ]
  const errors = [
    ...outcomes.map((outcome) => outcome?.error),
    ...app.watchers.flatMap(({ errors }) => errors),
  ]
  const losesAnswers = world.scenario.faults.some((fault) =>
    /drop|timeOut|badGateway|busy/.test(fault),
  )
  // A write may expire during a pause. Rule 2 checks that it did.
  for (const error of errors.filter((error) => error && !/RateLimit|Expired/.test(error.name))) {
    const isMisnamed = /quota|too many requests|NotSeismicNode/i.test(error.name + error.message)
    if (isMisnamed || (error.name === 'NodeUnreachableError' && !losesAnswers))
      yield `a rate limit was called ${explain(error)}`
  }
}
