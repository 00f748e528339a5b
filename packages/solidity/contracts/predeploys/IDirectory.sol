// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

/// Keeps one private AES key for each account, so that contracts can encrypt events to it.
interface IDirectory {
    event KeySet(address indexed addr);

    /// Replaces the caller's key. What was encrypted to the old one still needs the old one.
    function setKey(suint256 key) external;

    /// The caller's key, or zero. Needs a signed read.
    function getKey() external view returns (uint256);

    function checkHasKey(address account) external view returns (bool);

    /// keccak256 of the account's 32 key bytes, or zero if it has no key.
    function keyHash(address account) external view returns (bytes32);

    /// The AES-GCM ciphertext and tag, then the random 12-byte nonce.
    function encrypt(address to, bytes calldata plaintext) external returns (bytes memory);

    /// Reverses `encrypt`, with the caller's key. Needs a signed read.
    function decrypt(bytes calldata encrypted) external view returns (bytes memory);

    function packEncryptedData(bytes memory ciphertext, uint96 nonce) external pure returns (bytes memory);

    function parseEncryptedData(bytes calldata encrypted)
        external
        pure
        returns (bytes memory ciphertext, uint96 nonce);
}

IDirectory constant DIRECTORY = IDirectory(0x1000000000000000000000000000000000000004);
