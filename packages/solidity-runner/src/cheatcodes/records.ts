import { numberToHex } from 'viem'
import { cheatcodeAddress, failedSlot } from '../vm/addresses.js'
import { type Cheatcode, type CheatcodeContext, cheatcode } from '../vm/cheatcode.js'

function takeSnapshot({ cheats, state, environment, run }: CheatcodeContext): bigint {
  const transient = run.substate.copyTransient()
  const snapshot = { writes: state.snapshot(), transient, environment: { ...environment } }
  cheats.snapshots = new Map(cheats.snapshots).set(cheats.nextSnapshot, snapshot)
  return cheats.nextSnapshot++
}

function restoreSnapshot(
  id: bigint,
  { cheats, state, environment, run }: CheatcodeContext,
): boolean {
  const snapshot = cheats.snapshots.get(id)
  if (!snapshot) return false
  if (state.getSlot(cheatcodeAddress, failedSlot).value !== 0n) cheats.hasHiddenFailure = true
  state.restore(snapshot.writes)
  run.substate.restoreTransient(snapshot.transient)
  cheats.accountWrites = []
  Object.assign(environment, snapshot.environment, { origin: environment.origin })
  return true
}

function deleteSnapshot(id: bigint, { cheats }: CheatcodeContext): boolean {
  const kept = new Map(cheats.snapshots)
  cheats.snapshots = kept
  return kept.delete(id)
}

/** Older versions of forge-std call them `snapshot` and `revertTo`. */
const snapshotCheatcodes = (['', 'State'] as const).flatMap((word) => [
  cheatcode(`snapshot${word}() returns (uint256)`, (_, context) => takeSnapshot(context)),
  cheatcode(`revertTo${word}(uint256) returns (bool)`, ([id], context) =>
    restoreSnapshot(id, context),
  ),
  cheatcode(
    `revertTo${word}AndDelete(uint256) returns (bool)`,
    ([id], context) => restoreSnapshot(id, context) && deleteSnapshot(id, context),
  ),
  cheatcode(`delete${word}Snapshots()`, (_, { cheats }) => {
    cheats.snapshots = new Map()
  }),
  cheatcode(`delete${word}Snapshot(uint256) returns (bool)`, ([id], context) =>
    deleteSnapshot(id, context),
  ),
])

/** The cheatcodes that record states, logs and storage accesses. */
export const recordCheatcodes: Cheatcode[] = [
  ...snapshotCheatcodes,
  cheatcode('recordLogs()', (_, { cheats }) => {
    cheats.recordedLogs = []
  }),
  cheatcode('getRecordedLogs() returns ((bytes32[],bytes,address)[])', (_, { cheats }) =>
    (cheats.recordedLogs?.splice(0) ?? []).map((log) => [log.topics, log.data, log.address]),
  ),
  cheatcode('record()', (_, { cheats }) => {
    cheats.accesses = []
    cheats.isRecordingAccesses = true
  }),
  cheatcode('stopRecord()', (_, { cheats }) => {
    cheats.isRecordingAccesses = false
  }),
  cheatcode('accesses(address) returns (bytes32[],bytes32[])', ([account], { cheats }) => {
    // As in forge, a write counts as a read too.
    const reads = cheats.accesses.filter(({ address }) => address === account)
    return [reads, reads.filter(({ isWrite }) => isWrite)].map((list) =>
      list.map(({ key }) => numberToHex(key, { size: 32 })),
    )
  }),
]
