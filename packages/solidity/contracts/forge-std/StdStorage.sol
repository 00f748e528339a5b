// SPDX-License-Identifier: MIT
// Part of the lean forge-std of Shieldkit.
pragma solidity ^0.8.13;

import {Vm} from "./Vm.sol";

/// A getter's call, as it is put together. `find`, a read or a write ends it.
struct StdStorage {
    address account;
    bytes4 selector;
    bytes32[] keys;
    uint256 word;
}

/// Finds the slot behind a getter, as in `stdstore.target(token).sig("balanceOf(address)").with_key(who).find()`.
/// The value must have its slot to itself.
library stdStorage {
    Vm private constant vm = Vm(0x7109709ECfa91a80626fF3989D68f67F5b1DD12D);

    function target(StdStorage storage self, address account) internal returns (StdStorage storage) { self.account = account; return self; }
    function sig(StdStorage storage self, bytes4 selector) internal returns (StdStorage storage) { self.selector = selector; return self; }
    function sig(StdStorage storage self, string memory signature) internal returns (StdStorage storage) { return sig(self, bytes4(keccak256(bytes(signature)))); }
    function with_key(StdStorage storage self, bytes32 key) internal returns (StdStorage storage) { self.keys.push(key); return self; }
    function with_key(StdStorage storage self, uint256 key) internal returns (StdStorage storage) { return with_key(self, bytes32(key)); }
    function with_key(StdStorage storage self, address key) internal returns (StdStorage storage) { return with_key(self, uint256(uint160(key))); }
    function depth(StdStorage storage self, uint256 word) internal returns (StdStorage storage) { self.word = word; return self; }

    function read_bytes32(StdStorage storage self) internal returns (bytes32) { return vm.load(self.account, bytes32(find(self))); }
    function read_uint(StdStorage storage self) internal returns (uint256) { return uint256(read_bytes32(self)); }
    function read_int(StdStorage storage self) internal returns (int256) { return int256(read_uint(self)); }
    function read_bool(StdStorage storage self) internal returns (bool) { return read_uint(self) != 0; }
    function read_address(StdStorage storage self) internal returns (address) { return address(uint160(read_uint(self))); }

    function checked_write(StdStorage storage self, bytes32 value) internal { vm.store(self.account, bytes32(find(self)), value); }
    function checked_write(StdStorage storage self, uint256 value) internal { checked_write(self, bytes32(value)); }
    function checked_write(StdStorage storage self, bool value) internal { checked_write(self, uint256(value ? 1 : 0)); }
    function checked_write(StdStorage storage self, address value) internal { checked_write(self, uint256(uint160(value))); }
    function checked_write_int(StdStorage storage self, int256 value) internal { checked_write(self, uint256(value)); }

    /// Changes each slot that the getter reads, in turn, until the getter's answer follows.
    function find(StdStorage storage self) internal returns (uint256) {
        vm.record();
        bytes32 answer = _ask(self);
        (bytes32[] memory slots,) = vm.accesses(self.account);
        for (uint256 i = 0; i < slots.length; i++) {
            if (vm.load(self.account, slots[i]) != answer) continue;
            bytes32 probe = answer ^ bytes32(uint256(1));
            vm.store(self.account, slots[i], probe);
            bool follows = _ask(self) == probe;
            vm.store(self.account, slots[i], answer);
            if (!follows) continue;
            delete self.keys;
            delete self.word;
            return uint256(slots[i]);
        }
        revert("stdStorage: no slot holds this value alone");
    }

    function _ask(StdStorage storage self) private view returns (bytes32 answer) {
        (bool isAnswered, bytes memory result) = self.account.staticcall(abi.encodePacked(self.selector, self.keys));
        uint256 end = 32 * (self.word + 1);
        if (!isAnswered || result.length < end) return 0;
        assembly ("memory-safe") {
            answer := mload(add(result, end))
        }
    }
}
