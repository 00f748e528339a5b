import { keccak256, pad } from 'viem'
import { afterAll, expect, test } from 'vitest'
import { compileText, startChain } from '../../test/support/chain.js'

const notes = (name, type) => `contract ${name} {
  ${type} first; ${type} second; bytes shown;
  function pick(bool isFirst) internal view returns (${type} storage) { return isFirst ? first : second; }
  function edit(bool isFirst, uint8 count) external {
    bytes storage note = isFirst ? bytes(first) : bytes(second);
    for (uint8 i; i < count; i++) note.push(bytes1(i + 1));
    bytes storage same = note;
    same[0] = 0xa0; same[0] |= 0x05; same.push() = note[1]; same.push(); same.pop(); delete same[1];
    (note[2], note[3]) = (note[3], note[2]);
    note = bytes(pick(!isFirst));
    note.push(same[same.length - 1]);
  }
  function show() external { bytes storage note = bytes(first); shown = note; }
  function read() external view returns (bytes memory, bytes memory, bytes memory, uint256, bytes32, bytes2, bool) {
    bytes storage note = bytes(first);
    return (note, bytes(second), shown, note.length, keccak256(note), bytes2(note), note[0] == 0xa5);
  }
}`

const { contracts, warnings } = await compileText(
  notes('Shut', 'sbytes') + notes('Open', 'bytes'),
  {
    strict: true,
  },
)
const chain = await startChain()
afterAll(() => chain.close())

test('a bytes pointer to sbytes acts as one to bytes does, and its writes stay private', async () => {
  const [shut, open] = [await chain.deploy(contracts.Shut), await chain.deploy(contracts.Open)]
  for (const call of [['edit', true, 5], ['edit', false, 4], ['edit', true, 40], ['show']]) {
    for (const each of [shut, open]) await each.write(...call)
    expect(await shut.read('read')).toEqual(await open.read('read'))
  }
  const data = BigInt(keccak256(pad('0x00')))
  for (const slot of [0n, 1n, data, data + 1n])
    expect(await shut.slot(slot)).toEqual({ ...(await open.slot(slot)), isPrivate: true })
  expect(await shut.slot(2n)).toEqual(await open.slot(2n))
  expect(warnings).toEqual([])
})
