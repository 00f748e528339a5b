import { tag } from '../syntax/names.js'

export const runtimeName = 'shieldkit/runtime'

/** An `sload` or `sstore` whose slot has this name becomes `CLOAD` or `CSTORE` in the IR. */
export const privateSlot = `${tag}Slot`

/** A `timestamp()` assigned to this name becomes `TIMESTAMP_MS` in the IR. */
export const milliseconds = `${tag}Milliseconds`

/** The struct that stands for a shielded value in storage. A struct always has a slot to itself. */
export function cellName(plainName: string): string {
  return `${tag}Cell_${plainName.replace(' ', '_')}`
}

const Bytes = cellName('bytes')

// sbytes is laid out as bytes is: up to 31 bytes share a slot with twice their length, and longer
// ones keep twice their length plus one there, and their data from the slot's hash onwards.
const bytesFunctions = `
function slotOf(${Bytes} storage cell) pure returns (uint256 slot) {
  assembly ("memory-safe") { slot := cell.slot }
}
function wordsOf(uint256 length) pure returns (uint256) {
  return length < 32 ? 0 : (length + 31) / 32;
}
function bytesLength(${Bytes} storage cell) view returns (uint256) {
  uint256 head = cload(slotOf(cell));
  return (head & 1) == 1 ? head >> 1 : (head & 0xff) >> 1;
}
function loadBytes(${Bytes} storage cell) view returns (bytes memory data) {
  data = new bytes(bytesLength(cell));
  uint256 slot = slotOf(cell);
  for (uint256 i; i * 32 < data.length; ++i) {
    uint256 word = data.length < 32 ? cload(slot) & ~uint256(0xff) : cload(itemSlot(slot, i));
    assembly ("memory-safe") { mstore(add(add(data, 32), mul(i, 32)), word) }
  }
}
function wordAt(bytes memory data, uint256 i) pure returns (uint256 word) {
  assembly ("memory-safe") {
    let left := sub(mload(data), mul(i, 32))
    word := and(mload(add(add(data, 32), mul(i, 32))), not(shr(mul(left, 8), not(0))))
  }
}
function storeBytes(bytes memory data, ${Bytes} storage cell) {
  uint256 slot = slotOf(cell);
  uint256 words = wordsOf(data.length);
  for (uint256 i = wordsOf(bytesLength(cell)); i > words; --i) cstore(itemSlot(slot, i - 1), 0);
  for (uint256 i; i < words; ++i) cstore(itemSlot(slot, i), wordAt(data, i));
  cstore(slot, data.length * 2 + (words == 0 ? wordAt(data, 0) : 1));
}
function byteSlot(${Bytes} storage cell, uint256 index) view returns (uint256) {
  uint256 length = bytesLength(cell);
  if (index >= length) panic(0x32);
  return length < 32 ? slotOf(cell) : itemSlot(slotOf(cell), index / 32);
}
function loadByte(${Bytes} storage cell, uint256 index) view returns (bytes1) {
  return bytes32(cload(byteSlot(cell, index)))[index % 32];
}
function storeByte(bytes1 value, ${Bytes} storage cell, uint256 index) {
  uint256 slot = byteSlot(cell, index);
  uint256 shift = 248 - (index % 32) * 8;
  cstore(slot, (cload(slot) & ~(0xff << shift)) | (uint256(uint8(value)) << shift));
}
function pushByte(${Bytes} storage cell, bytes1 value) {
  uint256 length = bytesLength(cell);
  if (length < 32) return storeBytes(bytes.concat(loadBytes(cell), value), cell);
  cstore(slotOf(cell), length * 2 + 3);
  storeByte(value, cell, length);
}
function pushZero(${Bytes} storage cell) returns (bytes1) {
  pushByte(cell, 0);
  return 0;
}
function popByte(${Bytes} storage cell) {
  uint256 length = bytesLength(cell);
  if (length == 0) panic(0x31);
  if (length > 32) {
    storeByte(0, cell, length - 1);
    return cstore(slotOf(cell), length * 2 - 1);
  }
  bytes memory data = loadBytes(cell);
  assembly ("memory-safe") { mstore(data, sub(length, 1)) }
  storeBytes(data, cell);
}
`

const basics = `// SPDX-License-Identifier: MIT
pragma solidity >=0.8.0;
function cload(uint256 slot) view returns (uint256 word) {
  assembly ("memory-safe") { let ${privateSlot} := slot  word := sload(${privateSlot}) }
}
function cstore(uint256 slot, uint256 word) {
  assembly ("memory-safe") { let ${privateSlot} := slot  sstore(${privateSlot}, word) }
}
function timestampMs() view returns (uint256 time) {
  assembly ("memory-safe") { let ${milliseconds} := timestamp()  time := ${milliseconds} }
}
function itemSlot(uint256 slot, uint256 offset) pure returns (uint256 item) {
  assembly ("memory-safe") { mstore(0, slot)  item := add(keccak256(0, 32), offset) }
}
function panic(uint256 reason) pure {
  assembly ("memory-safe") { mstore(0, 0x4e487b71)  mstore(32, reason)  revert(28, 36) }
}
`

/** The source that every lowered file imports. `cells` are the plain names of the stored types. */
export function runtimeSource(cells: ReadonlySet<string>): string {
  const structs = [...cells].map((name) => `struct ${cellName(name)} { uint256 word; }\n`)
  return basics + structs.join('') + (cells.has('bytes') ? bytesFunctions : '')
}
