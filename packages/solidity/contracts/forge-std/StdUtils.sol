// SPDX-License-Identifier: MIT
// Part of the lean forge-std of Shieldkit.
pragma solidity ^0.8.13;

import {VmSafe} from "./Vm.sol";

abstract contract StdUtils {
    VmSafe private constant vm = VmSafe(0x7109709ECfa91a80626fF3989D68f67F5b1DD12D);
    uint256 private constant SIGN_BIT = 1 << 255;

    /// Maps `x` into the range, ends included. The four lowest and highest words go to its edges.
    function _bound(uint256 x, uint256 min, uint256 max) internal pure virtual returns (uint256) {
        require(min <= max, "StdUtils bound(uint256,uint256,uint256): Max is less than min.");
        if (min <= x && x <= max) return x;
        uint256 count = max - min + 1;
        if (x < 4 && x < count) return min + x;
        if (~x < 4 && ~x < count) return max - ~x;
        return x > max ? min + (x - max - 1) % count : max - (min - x - 1) % count;
    }

    function _bound(int256 x, int256 min, int256 max) internal pure virtual returns (int256) {
        require(min <= max, "StdUtils bound(int256,int256,int256): Max is less than min.");
        // Flipping the sign bit turns signed numbers into unsigned ones of the same order.
        return int256(_bound(uint256(x) ^ SIGN_BIT, uint256(min) ^ SIGN_BIT, uint256(max) ^ SIGN_BIT) ^ SIGN_BIT);
    }

    function bound(uint256 x, uint256 min, uint256 max) internal pure virtual returns (uint256) {
        return _bound(x, min, max);
    }

    function bound(int256 x, int256 min, int256 max) internal pure virtual returns (int256) {
        return _bound(x, min, max);
    }

    function boundPrivateKey(uint256 key) internal pure virtual returns (uint256) {
        return _bound(key, 1, 0xfffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364140);
    }

    function bytesToUint(bytes memory data) internal pure virtual returns (uint256) {
        require(data.length <= 32, "bytesToUint: more than 32 bytes");
        return uint256(bytes32(data)) >> (256 - 8 * data.length);
    }

    function computeCreateAddress(address deployer, uint256 nonce) internal pure virtual returns (address) {
        return vm.computeCreateAddress(deployer, nonce);
    }

    function computeCreate2Address(bytes32 salt, bytes32 initCodeHash) internal pure returns (address) {
        return vm.computeCreate2Address(salt, initCodeHash);
    }

    function computeCreate2Address(bytes32 salt, bytes32 initCodeHash, address deployer)
        internal
        pure
        virtual
        returns (address)
    {
        return vm.computeCreate2Address(salt, initCodeHash, deployer);
    }

    function hashInitCode(bytes memory code) internal pure returns (bytes32) {
        return keccak256(code);
    }

    function hashInitCode(bytes memory code, bytes memory args) internal pure returns (bytes32) {
        return keccak256(bytes.concat(code, args));
    }
}
