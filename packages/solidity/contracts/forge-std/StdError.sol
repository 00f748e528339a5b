// SPDX-License-Identifier: MIT
// Part of the lean forge-std of Shieldkit.
pragma solidity ^0.8.13;

/// Solidity's panics, for `vm.expectRevert`.
library stdError {
    bytes4 private constant PANIC = 0x4e487b71;

    bytes internal constant assertionError = abi.encodeWithSelector(PANIC, 0x01);
    bytes internal constant arithmeticError = abi.encodeWithSelector(PANIC, 0x11);
    bytes internal constant divisionError = abi.encodeWithSelector(PANIC, 0x12);
    bytes internal constant enumConversionError = abi.encodeWithSelector(PANIC, 0x21);
    bytes internal constant encodeStorageError = abi.encodeWithSelector(PANIC, 0x22);
    bytes internal constant popError = abi.encodeWithSelector(PANIC, 0x31);
    bytes internal constant indexOOBError = abi.encodeWithSelector(PANIC, 0x32);
    bytes internal constant memOverflowError = abi.encodeWithSelector(PANIC, 0x41);
    bytes internal constant zeroVarError = abi.encodeWithSelector(PANIC, 0x51);
}
