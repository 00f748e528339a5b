// @vitest-environment node
import { createDevnode } from '@shieldkit/devnode'
import { ChainDecoder } from '@shieldkit/evm/decode'
import { compile } from '@shieldkit/solidity'
import { expect, onTestFinished, test } from 'vitest'
import { nameChanges } from './changes.js'
import { toRpc } from './source.js'

const source = `// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;
contract Shapes {
  enum Side { Left, Right }
  struct Seat { bool isTaken; bytes3 code; uint256[] cards; mapping(int8 => Side) sides; }
  uint128 low; uint128 high;
  uint24[12] packed;
  Seat[2][] rows;
  mapping(string => mapping(bytes2 => Seat)) rooms;
  bytes blob;
  constructor() {
    high = 5;
    packed[11] = 9;
    rows.push(); rows.push();
    rows[1][1].cards.push(4);
    rows[1][0].sides[-2] = Side.Right;
    rooms["den"][0xbeef].code = 0x010203;
    blob = hex"0102";
    assembly { sstore(0x999, 1) }
  }
}`

test("each slot that solc's own code wrote gets its name back", async () => {
  const { Shapes } = (await compile({ sources: { 'Shapes.sol': source } })).contracts
  const devnode = await createDevnode()
  onTestFinished(() => devnode.close())
  const node = toRpc(devnode)
  const from = devnode.accounts[0].address
  const hash = await node('eth_sendTransaction', { from, data: Shapes.bytecode })
  const getCode = (address) => node('eth_getCode', address, 'latest')
  const decoder = new ChainDecoder({ contracts: [Shapes], getCode })
  const changes = await nameChanges({ decoder }, (await node('shieldkit_getTrace', hash)).trace)
  expect(changes.map(({ path, after }) => `${path} = ${after}`)).toEqual([
    'high = 5',
    'packed[11] = 9',
    'rows.length = 2',
    'rows[1][0].sides[-2] = 1',
    'rows[1][1].cards.length = 1',
    'rows[1][1].cards[0] = 4',
    'rooms["den"][0xbeef].code = 0x010203',
    'blob = 0x0102',
    'slot 0x999 = 0x1',
  ])
})
