// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {DIRECTORY} from "../predeploys/IDirectory.sol";

/// Encrypts a value with an account's Directory key, for a `bytes` field of an event. The result's
/// length and gas never depend on the value. For an account with no key the result is empty, so that
/// one player can't stall a game: ask `hasKey` when they join.
library Sealed {
    /// The encoded value is longer than the size that it is padded to.
    error SealedValueTooLong();

    function hasKey(address account) internal view returns (bool) {
        return DIRECTORY.checkHasKey(account);
    }

    function seal(address account, suint256 value) internal returns (bytes memory) {
        return encrypt(account, abi.encode(uint256(value)));
    }

    function seal(address account, sint256 value) internal returns (bytes memory) {
        return encrypt(account, abi.encode(int256(value)));
    }

    function seal(address account, sbool value) internal returns (bytes memory) {
        return encrypt(account, abi.encode(bool(value)));
    }

    function seal(address account, saddress value) internal returns (bytes memory) {
        return encrypt(account, abi.encode(address(value)));
    }

    function seal(address account, sbytes32 value) internal returns (bytes memory) {
        return encrypt(account, abi.encode(bytes32(value)));
    }

    /// Seals what `abi.encode` gave, padded with zeros to `size` bytes. The size is public, so make it
    /// a constant that fits the longest value.
    function seal(address account, bytes memory encoded, uint256 size) internal returns (bytes memory) {
        if (encoded.length > size) revert SealedValueTooLong();
        bytes memory padded = new bytes(size);
        // Every word is copied through a mask. The gas of a shorter copy would show the value's length.
        assembly ("memory-safe") {
            let length := mload(encoded)
            for { let offset := 0 } lt(offset, size) { offset := add(offset, 32) } {
                let isInside := lt(offset, length)
                let word := mload(add(add(encoded, 32), mul(offset, isInside)))
                let bitsLeft := shl(3, mul(sub(length, offset), isInside))
                mstore(add(add(padded, 32), offset), and(word, not(shr(bitsLeft, not(0)))))
            }
        }
        return encrypt(account, padded);
    }

    function encrypt(address account, bytes memory plaintext) private returns (bytes memory) {
        if (!hasKey(account)) return "";
        return DIRECTORY.encrypt(account, plaintext);
    }
}
