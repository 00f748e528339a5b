// SPDX-License-Identifier: MIT
// Part of the lean forge-std of Shieldkit.
pragma solidity ^0.8.13;

import {VmSafe} from "./Vm.sol";

/// With `using stdJson for string`, reads a value as in `json.readUint(".supply")`.
library stdJson {
    VmSafe private constant vm = VmSafe(0x7109709ECfa91a80626fF3989D68f67F5b1DD12D);

    function keyExists(string memory json, string memory key) internal view returns (bool) { return vm.keyExistsJson(json, key); }
    function parseRaw(string memory json, string memory key) internal pure returns (bytes memory) { return vm.parseJson(json, key); }
    function write(string memory json, string memory path) internal { vm.writeJson(json, path); }

    function readBool(string memory json, string memory key) internal pure returns (bool) { return vm.parseJsonBool(json, key); }
    function readBoolArray(string memory json, string memory key) internal pure returns (bool[] memory) { return vm.parseJsonBoolArray(json, key); }
    function readUint(string memory json, string memory key) internal pure returns (uint256) { return vm.parseJsonUint(json, key); }
    function readUintArray(string memory json, string memory key) internal pure returns (uint256[] memory) { return vm.parseJsonUintArray(json, key); }
    function readInt(string memory json, string memory key) internal pure returns (int256) { return vm.parseJsonInt(json, key); }
    function readIntArray(string memory json, string memory key) internal pure returns (int256[] memory) { return vm.parseJsonIntArray(json, key); }
    function readAddress(string memory json, string memory key) internal pure returns (address) { return vm.parseJsonAddress(json, key); }
    function readAddressArray(string memory json, string memory key) internal pure returns (address[] memory) { return vm.parseJsonAddressArray(json, key); }
    function readBytes32(string memory json, string memory key) internal pure returns (bytes32) { return vm.parseJsonBytes32(json, key); }
    function readBytes32Array(string memory json, string memory key) internal pure returns (bytes32[] memory) { return vm.parseJsonBytes32Array(json, key); }
    function readString(string memory json, string memory key) internal pure returns (string memory) { return vm.parseJsonString(json, key); }
    function readStringArray(string memory json, string memory key) internal pure returns (string[] memory) { return vm.parseJsonStringArray(json, key); }
    function readBytes(string memory json, string memory key) internal pure returns (bytes memory) { return vm.parseJsonBytes(json, key); }
    function readBytesArray(string memory json, string memory key) internal pure returns (bytes[] memory) { return vm.parseJsonBytesArray(json, key); }

    function serialize(string memory object, string memory key, bool value) internal returns (string memory) { return vm.serializeBool(object, key, value); }
    function serialize(string memory object, string memory key, bool[] memory value) internal returns (string memory) { return vm.serializeBool(object, key, value); }
    function serialize(string memory object, string memory key, uint256 value) internal returns (string memory) { return vm.serializeUint(object, key, value); }
    function serialize(string memory object, string memory key, uint256[] memory value) internal returns (string memory) { return vm.serializeUint(object, key, value); }
    function serialize(string memory object, string memory key, int256 value) internal returns (string memory) { return vm.serializeInt(object, key, value); }
    function serialize(string memory object, string memory key, int256[] memory value) internal returns (string memory) { return vm.serializeInt(object, key, value); }
    function serialize(string memory object, string memory key, address value) internal returns (string memory) { return vm.serializeAddress(object, key, value); }
    function serialize(string memory object, string memory key, address[] memory value) internal returns (string memory) { return vm.serializeAddress(object, key, value); }
    function serialize(string memory object, string memory key, bytes32 value) internal returns (string memory) { return vm.serializeBytes32(object, key, value); }
    function serialize(string memory object, string memory key, bytes32[] memory value) internal returns (string memory) { return vm.serializeBytes32(object, key, value); }
    function serialize(string memory object, string memory key, string memory value) internal returns (string memory) { return vm.serializeString(object, key, value); }
    function serialize(string memory object, string memory key, string[] memory value) internal returns (string memory) { return vm.serializeString(object, key, value); }
    function serialize(string memory object, string memory key, bytes memory value) internal returns (string memory) { return vm.serializeBytes(object, key, value); }
    function serialize(string memory object, string memory key, bytes[] memory value) internal returns (string memory) { return vm.serializeBytes(object, key, value); }
}
