import { randomBytes } from 'node:crypto'
import { writeFileSync } from 'node:fs'
import { basename, join, resolve } from 'node:path'
import { takeLock } from '@shieldkit/devnode/internal'
import { UsageError } from '@shieldkit/solidity/internal'
import { type ForgeProject, readSetting } from '@shieldkit/solidity-runner/internal'
import {
  ask,
  Fork,
  idOf,
  type PlannedTransaction,
  plan,
  printReturns,
  type Script,
  type ScriptRun,
  simulate,
} from '@shieldkit/solidity-runner/script/internal'
import { type Address, getAddress, type Hex } from 'viem'
import { findNode } from '../deploy/findNode.js'
import { CliError } from '../runtime/errors.js'
import { showPath } from '../utils/files.js'
import { log, terminal, warn } from '../utils/log.js'
import { BroadcastFile } from './broadcastFile.js'
import { findStart } from './findStart.js'
import { send } from './send.js'

export type RunScriptParameters = Pick<Script, 'artifacts' | 'entry' | 'sender' | 'keys'> & {
  project: ForgeProject
  rpcUrl: string | undefined
  broadcast?: boolean | undefined
  resume?: boolean | undefined
  reset?: boolean | undefined
  revealConstructorArgs?: boolean | undefined
}

function writeHeldFiles({ heldWrites }: ScriptRun): void {
  for (const [path, content] of heldWrites) writeFileSync(path, content)
}

function describe({ label, address, deployment, isEncrypted, from, value }: PlannedTransaction) {
  const what = deployment ? `Deploy ${label} at ${getAddress(address)}` : label
  const paid = value > 0n ? `, with ${value} wei` : ''
  return `  ${what}, from ${getAddress(from)}${paid} (${isEncrypted ? 'encrypted' : 'public'})`
}

/** A plain deployment is not encrypted, and the address of one with a salt is a hash of its input. */
function checkDeployments(transactions: PlannedTransaction[], isAllowed = false): void {
  const leaks = transactions.flatMap(({ label, deployment, isEncrypted }) => {
    const harm = isEncrypted ? 'let anyone test guesses at' : 'show everyone'
    return deployment?.secrets.map((what) => `Deploying ${label} would ${harm} ${what}.`) ?? []
  })
  if (leaks.length === 0) return
  const advice =
    'Pass zero, and set the secret with a call, which is encrypted. If it is no secret, add --reveal-constructor-args.'
  if (!isAllowed) throw new CliError([...leaks, advice].join('\n'))
  warn(`${leaks.join('\n')}\n`)
}

/** Simulates a script, and with `broadcast` sends its transactions. */
export async function runScript(parameters: RunScriptParameters): Promise<void> {
  const { project, entry, rpcUrl, broadcast, resume, reset } = parameters
  const script = { ...parameters, randomSeed: BigInt(`0x${randomBytes(32).toString('hex')}`) }
  if (rpcUrl === undefined) {
    const { run, output } = await simulate({ ...script, fork: undefined }, terminal)
    printReturns(entry, output, terminal)
    writeHeldFiles(run)
    return log('The script ran on an empty chain. Add --rpc-url to try it on a node.')
  }

  const node = await findNode(rpcUrl, false)
  await ask(node.client, 'seismic_getTeePublicKey', []).catch((error) => {
    if (error instanceof UsageError) throw error
    throw new CliError('This is not a Seismic node. Deploy to TEN with `shieldkit deploy`.')
  })
  const setting = (key: string) => readSetting(project.settings, {}, key)
  const base = resolve(project.root, setting('broadcast') ?? 'broadcast')
  const folder = join(base, basename(entry.contract.file), String(node.chainId))
  const file = new BroadcastFile(broadcast ? folder : join(folder, 'dry-run'), entry.name)
  const release = takeLock(
    `${file.path}.lock`,
    (pid) => new CliError(`Process ${pid} is running this script already. Wait for it to finish.`),
  )
  let isSending = false
  try {
    const readStopped = () => (reset ? file.readUnfinishedReset() : file.readProgress())
    const stopped = broadcast ? readStopped() : undefined
    if (resume && !stopped) throw new CliError('There is no stopped broadcast to resume.')
    const { block, progress } = await findStart(node.client, file, stopped)
    if (reset) progress.isResetting = true
    const fork = new Fork(node.client, node.chainId, block)
    const { run, output } = await simulate({ ...script, fork }, terminal)
    const returns = printReturns(entry, output, terminal)
    const transactions = await plan(run, fork, Number(setting('code_size_limit') ?? 24_576))
    checkDeployments(transactions, parameters.revealConstructorArgs)
    const content = {
      chainId: node.chainId,
      transactions,
      libraries: run.libraries.map(idOf),
      returns,
    }
    if (broadcast && (transactions.length > 0 || stopped)) {
      const keys: ReadonlyMap<Address, Hex> = run.executor.cheats.keys
      const onSent = () => writeHeldFiles(run)
      await send({ node, keys, content, file, progress, onSent }, () => {
        isSending = true
        if (!node.hasFaucet)
          warn(
            "Shieldkit's compiler is unaudited. Build contracts that will hold value with sforge.",
          )
        log(`Sending to chain ${node.chainId}…`)
      })
    } else {
      if (transactions.length > 0) {
        log(
          [`On chain ${node.chainId}, the script would:`, ...transactions.map(describe)].join('\n'),
        )
        file.write(content, [])
      }
      writeHeldFiles(run)
    }
    if (transactions.length === 0) log('The script ran, and has no transaction to send.')
    else
      log(
        `\nSaved in ${showPath(file.path)}.${broadcast ? '' : ' Nothing was sent: add --broadcast.'}`,
      )
  } catch (error) {
    const isOurs = error instanceof CliError || error instanceof UsageError
    if (isSending || !broadcast || !isOurs) throw error
    throw new CliError(`${error.message}\nNothing was sent.`)
  } finally {
    release()
  }
}
