import { readSetting } from '@shieldkit/solidity-runner/internal'
import { findEntry, findRpcUrl, loadScript } from '@shieldkit/solidity-runner/script/internal'
import { type Command, Option } from 'commander'
import { type Address, type Hex, isAddress } from 'viem'
import { privateKeyToAddress } from 'viem/accounts'
import { findForgeProject } from '../config/findForgeProject.js'
import { parseKey, readKey } from '../deploy/readKey.js'
import { CliError } from '../runtime/errors.js'
import { runScript } from '../script/runScript.js'
import { terminal } from '../utils/log.js'

type Flags = {
  rpcUrl?: string
  forkUrl?: string
  privateKey?: string
  keystore?: string
  sender?: string
  sig: string
  targetContract?: string
  tc?: string
  broadcast?: true
  resume?: true
  reset?: true
  revealConstructorArgs?: true
  root?: string
}

export function register(command: Command): void {
  command
    .argument('<script>', 'such as script/Deploy.s.sol, or script/Deploy.s.sol:Name')
    .argument('[args...]', 'the arguments of the function')
    .option('--rpc-url <url>', 'the node, or a name from rpc_endpoints in foundry.toml')
    .option('--broadcast', 'send the transactions; without it they are only simulated')
    .option('--private-key <key>', "the sender's key")
    .option('--keystore <file>', "take the sender's key from this file")
    .option('--sender <address>', 'msg.sender, and who broadcasts if the script names no one')
    .option('-s, --sig <function>', 'the function to run: a name, a signature or calldata', 'run()')
    .option('--target-contract <name>', 'the script, in a file that has several')
    .option('--resume', 'go on with a broadcast that stopped, and fail if there is none')
    .option('--reset', 'forget a broadcast that stopped, and send everything anew')
    .option('--reveal-constructor-args', 'deploy even if that shows a shielded argument')
    .option('--root <folder>', 'the project (default: the one around the working folder)')
    .action(script)
  // Commands written for forge have these. The last three change nothing here.
  for (const flags of ['-f, --fork-url <url>', '--tc <name>', '--slow', '--legacy', '-v'])
    command.addOption(new Option(flags).hideHelp())
}

async function readKeys({ privateKey, keystore }: Flags): Promise<Map<Address, Hex>> {
  const advice = '--private-key takes a private key of 64 hex digits.'
  const keys = [
    ...(privateKey === undefined ? [] : [parseKey(privateKey, advice)]),
    ...(keystore === undefined ? [] : [await readKey(keystore)]),
  ]
  return new Map(keys.map((key) => [privateKeyToAddress(key).toLowerCase() as Address, key]))
}

async function script(target: string, args: string[], flags: Flags): Promise<void> {
  const project = await findForgeProject(flags.root)
  const keys = await readKeys(flags)
  const [signer] = keys.keys()
  const sender = flags.sender ?? signer ?? readSetting(project.settings, {}, 'sender')
  if (sender !== undefined && !isAddress(sender, { strict: false }))
    throw new CliError(
      'The sender must be an address of 40 hex digits. A key goes in --private-key.',
    )
  const rpcUrl = findRpcUrl(flags.rpcUrl ?? flags.forkUrl, project.settings)
  const broadcast = flags.broadcast ?? flags.resume
  if (broadcast && rpcUrl === undefined)
    throw new CliError(
      'There is no node to send to. Add --rpc-url, as in --rpc-url http://127.0.0.1:8545.',
    )

  const { artifacts, file, contractName: named } = await loadScript(project, target, terminal)
  const contractName = flags.targetContract ?? flags.tc ?? named
  const entry = findEntry(artifacts, { file, contractName, sig: flags.sig, args })
  const from = sender?.toLowerCase() as Address | undefined
  await runScript({ ...flags, project, artifacts, entry, keys, sender: from, rpcUrl, broadcast })
}
