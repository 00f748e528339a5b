// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {IDirectory} from "./IDirectory.sol";

contract Directory is IDirectory {
    uint256 private constant NONCE_SIZE = 12;

    mapping(address account => suint256) private keys;
    mapping(address account => bytes32) public keyHash;

    function setKey(suint256 key) external {
        require(uint256(key) != 0, "ZERO_KEY");
        keys[msg.sender] = key;
        keyHash[msg.sender] = keccak256(abi.encode(uint256(key)));
        emit KeySet(msg.sender);
    }

    function getKey() external view returns (uint256) {
        return uint256(keys[msg.sender]);
    }

    function checkHasKey(address account) public view returns (bool) {
        return keyHash[account] != 0;
    }

    /// It writes nothing, but callers know it as a function that may.
    function encrypt(address to, bytes calldata plaintext) external virtual returns (bytes memory) {
        uint96 nonce = uint96(unsafe_rng_u96());
        return packEncryptedData(aes_gcm_encrypt(keyOf(to), nonce, plaintext), nonce);
    }

    function decrypt(bytes calldata encrypted) external view returns (bytes memory) {
        (bytes memory ciphertext, uint96 nonce) = parseEncryptedData(encrypted);
        return aes_gcm_decrypt(keyOf(msg.sender), nonce, ciphertext);
    }

    function packEncryptedData(bytes memory ciphertext, uint96 nonce) public pure returns (bytes memory) {
        return abi.encodePacked(ciphertext, nonce);
    }

    function parseEncryptedData(bytes calldata encrypted)
        public
        pure
        returns (bytes memory ciphertext, uint96 nonce)
    {
        require(encrypted.length >= NONCE_SIZE, "DATA_TOO_SHORT");
        uint256 end = encrypted.length - NONCE_SIZE;
        return (encrypted[:end], uint96(bytes12(encrypted[end:])));
    }

    function keyOf(address account) private view returns (sbytes32) {
        require(checkHasKey(account), "ZERO_KEY");
        return sbytes32(keys[account]);
    }
}
