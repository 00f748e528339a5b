// SPDX-License-Identifier: MIT
// Part of the lean forge-std of Shieldkit.
pragma solidity ^0.8.13;

import {Vm} from "./Vm.sol";

/// A failed assertion ends the test. One that compares single words calls its cheatcode only to fail.
abstract contract StdAssertions {
    Vm private constant vm = Vm(0x7109709ECfa91a80626fF3989D68f67F5b1DD12D);

    event log(string);
    event logs(bytes);
    event log_address(address);
    event log_named_address(string key, address val);
    event log_bytes32(bytes32);
    event log_named_bytes32(string key, bytes32 val);
    event log_int(int256);
    event log_named_int(string key, int256 val);
    event log_uint(uint256);
    event log_named_uint(string key, uint256 val);
    event log_bytes(bytes);
    event log_named_bytes(string key, bytes val);
    event log_string(string);
    event log_named_string(string key, string val);
    event log_named_decimal_int(string key, int256 val, uint256 decimals);
    event log_named_decimal_uint(string key, uint256 val, uint256 decimals);
    event log_array(uint256[] val);
    event log_named_array(string key, uint256[] val);
    event log_array(int256[] val);
    event log_named_array(string key, int256[] val);
    event log_array(address[] val);
    event log_named_array(string key, address[] val);

    function failed() public view returns (bool) {
        return vm.load(address(vm), "failed") != 0;
    }

    /// Marks the test as failed, and lets it go on.
    function fail() internal virtual {
        vm.store(address(vm), "failed", bytes32(uint256(1)));
    }

    function fail(string memory message) internal virtual {
        vm.assertTrue(false, message);
    }

    function assertTrue(bool a) internal pure virtual { if (!a) vm.assertTrue(a); }
    function assertTrue(bool a, string memory message) internal pure virtual { if (!a) vm.assertTrue(a, message); }

    function assertFalse(bool a) internal pure virtual { if (a) vm.assertFalse(a); }
    function assertFalse(bool a, string memory message) internal pure virtual { if (a) vm.assertFalse(a, message); }

    function assertEq(bool a, bool b) internal pure virtual { if (a != b) vm.assertEq(a, b); }
    function assertEq(bool a, bool b, string memory message) internal pure virtual { if (a != b) vm.assertEq(a, b, message); }
    function assertEq(uint256 a, uint256 b) internal pure virtual { if (a != b) vm.assertEq(a, b); }
    function assertEq(uint256 a, uint256 b, string memory message) internal pure virtual { if (a != b) vm.assertEq(a, b, message); }
    function assertEq(int256 a, int256 b) internal pure virtual { if (a != b) vm.assertEq(a, b); }
    function assertEq(int256 a, int256 b, string memory message) internal pure virtual { if (a != b) vm.assertEq(a, b, message); }
    function assertEq(address a, address b) internal pure virtual { if (a != b) vm.assertEq(a, b); }
    function assertEq(address a, address b, string memory message) internal pure virtual { if (a != b) vm.assertEq(a, b, message); }
    function assertEq(bytes32 a, bytes32 b) internal pure virtual { if (a != b) vm.assertEq(a, b); }
    function assertEq(bytes32 a, bytes32 b, string memory message) internal pure virtual { if (a != b) vm.assertEq(a, b, message); }
    function assertEq(string memory a, string memory b) internal pure virtual { vm.assertEq(a, b); }
    function assertEq(string memory a, string memory b, string memory message) internal pure virtual { vm.assertEq(a, b, message); }
    function assertEq(bytes memory a, bytes memory b) internal pure virtual { vm.assertEq(a, b); }
    function assertEq(bytes memory a, bytes memory b, string memory message) internal pure virtual { vm.assertEq(a, b, message); }
    function assertEq(bool[] memory a, bool[] memory b) internal pure virtual { vm.assertEq(a, b); }
    function assertEq(bool[] memory a, bool[] memory b, string memory message) internal pure virtual { vm.assertEq(a, b, message); }
    function assertEq(uint256[] memory a, uint256[] memory b) internal pure virtual { vm.assertEq(a, b); }
    function assertEq(uint256[] memory a, uint256[] memory b, string memory message) internal pure virtual { vm.assertEq(a, b, message); }
    function assertEq(int256[] memory a, int256[] memory b) internal pure virtual { vm.assertEq(a, b); }
    function assertEq(int256[] memory a, int256[] memory b, string memory message) internal pure virtual { vm.assertEq(a, b, message); }
    function assertEq(address[] memory a, address[] memory b) internal pure virtual { vm.assertEq(a, b); }
    function assertEq(address[] memory a, address[] memory b, string memory message) internal pure virtual { vm.assertEq(a, b, message); }
    function assertEq(bytes32[] memory a, bytes32[] memory b) internal pure virtual { vm.assertEq(a, b); }
    function assertEq(bytes32[] memory a, bytes32[] memory b, string memory message) internal pure virtual { vm.assertEq(a, b, message); }
    function assertEq(string[] memory a, string[] memory b) internal pure virtual { vm.assertEq(a, b); }
    function assertEq(string[] memory a, string[] memory b, string memory message) internal pure virtual { vm.assertEq(a, b, message); }
    function assertEq(bytes[] memory a, bytes[] memory b) internal pure virtual { vm.assertEq(a, b); }
    function assertEq(bytes[] memory a, bytes[] memory b, string memory message) internal pure virtual { vm.assertEq(a, b, message); }

    function assertNotEq(bool a, bool b) internal pure virtual { if (a == b) vm.assertNotEq(a, b); }
    function assertNotEq(bool a, bool b, string memory message) internal pure virtual { if (a == b) vm.assertNotEq(a, b, message); }
    function assertNotEq(uint256 a, uint256 b) internal pure virtual { if (a == b) vm.assertNotEq(a, b); }
    function assertNotEq(uint256 a, uint256 b, string memory message) internal pure virtual { if (a == b) vm.assertNotEq(a, b, message); }
    function assertNotEq(int256 a, int256 b) internal pure virtual { if (a == b) vm.assertNotEq(a, b); }
    function assertNotEq(int256 a, int256 b, string memory message) internal pure virtual { if (a == b) vm.assertNotEq(a, b, message); }
    function assertNotEq(address a, address b) internal pure virtual { if (a == b) vm.assertNotEq(a, b); }
    function assertNotEq(address a, address b, string memory message) internal pure virtual { if (a == b) vm.assertNotEq(a, b, message); }
    function assertNotEq(bytes32 a, bytes32 b) internal pure virtual { if (a == b) vm.assertNotEq(a, b); }
    function assertNotEq(bytes32 a, bytes32 b, string memory message) internal pure virtual { if (a == b) vm.assertNotEq(a, b, message); }
    function assertNotEq(string memory a, string memory b) internal pure virtual { vm.assertNotEq(a, b); }
    function assertNotEq(string memory a, string memory b, string memory message) internal pure virtual { vm.assertNotEq(a, b, message); }
    function assertNotEq(bytes memory a, bytes memory b) internal pure virtual { vm.assertNotEq(a, b); }
    function assertNotEq(bytes memory a, bytes memory b, string memory message) internal pure virtual { vm.assertNotEq(a, b, message); }
    function assertNotEq(bool[] memory a, bool[] memory b) internal pure virtual { vm.assertNotEq(a, b); }
    function assertNotEq(bool[] memory a, bool[] memory b, string memory message) internal pure virtual { vm.assertNotEq(a, b, message); }
    function assertNotEq(uint256[] memory a, uint256[] memory b) internal pure virtual { vm.assertNotEq(a, b); }
    function assertNotEq(uint256[] memory a, uint256[] memory b, string memory message) internal pure virtual { vm.assertNotEq(a, b, message); }
    function assertNotEq(int256[] memory a, int256[] memory b) internal pure virtual { vm.assertNotEq(a, b); }
    function assertNotEq(int256[] memory a, int256[] memory b, string memory message) internal pure virtual { vm.assertNotEq(a, b, message); }
    function assertNotEq(address[] memory a, address[] memory b) internal pure virtual { vm.assertNotEq(a, b); }
    function assertNotEq(address[] memory a, address[] memory b, string memory message) internal pure virtual { vm.assertNotEq(a, b, message); }
    function assertNotEq(bytes32[] memory a, bytes32[] memory b) internal pure virtual { vm.assertNotEq(a, b); }
    function assertNotEq(bytes32[] memory a, bytes32[] memory b, string memory message) internal pure virtual { vm.assertNotEq(a, b, message); }
    function assertNotEq(string[] memory a, string[] memory b) internal pure virtual { vm.assertNotEq(a, b); }
    function assertNotEq(string[] memory a, string[] memory b, string memory message) internal pure virtual { vm.assertNotEq(a, b, message); }
    function assertNotEq(bytes[] memory a, bytes[] memory b) internal pure virtual { vm.assertNotEq(a, b); }
    function assertNotEq(bytes[] memory a, bytes[] memory b, string memory message) internal pure virtual { vm.assertNotEq(a, b, message); }

    function assertGt(uint256 a, uint256 b) internal pure virtual { if (a <= b) vm.assertGt(a, b); }
    function assertGt(uint256 a, uint256 b, string memory message) internal pure virtual { if (a <= b) vm.assertGt(a, b, message); }
    function assertGt(int256 a, int256 b) internal pure virtual { if (a <= b) vm.assertGt(a, b); }
    function assertGt(int256 a, int256 b, string memory message) internal pure virtual { if (a <= b) vm.assertGt(a, b, message); }

    function assertGe(uint256 a, uint256 b) internal pure virtual { if (a < b) vm.assertGe(a, b); }
    function assertGe(uint256 a, uint256 b, string memory message) internal pure virtual { if (a < b) vm.assertGe(a, b, message); }
    function assertGe(int256 a, int256 b) internal pure virtual { if (a < b) vm.assertGe(a, b); }
    function assertGe(int256 a, int256 b, string memory message) internal pure virtual { if (a < b) vm.assertGe(a, b, message); }

    function assertLt(uint256 a, uint256 b) internal pure virtual { if (a >= b) vm.assertLt(a, b); }
    function assertLt(uint256 a, uint256 b, string memory message) internal pure virtual { if (a >= b) vm.assertLt(a, b, message); }
    function assertLt(int256 a, int256 b) internal pure virtual { if (a >= b) vm.assertLt(a, b); }
    function assertLt(int256 a, int256 b, string memory message) internal pure virtual { if (a >= b) vm.assertLt(a, b, message); }

    function assertLe(uint256 a, uint256 b) internal pure virtual { if (a > b) vm.assertLe(a, b); }
    function assertLe(uint256 a, uint256 b, string memory message) internal pure virtual { if (a > b) vm.assertLe(a, b, message); }
    function assertLe(int256 a, int256 b) internal pure virtual { if (a > b) vm.assertLe(a, b); }
    function assertLe(int256 a, int256 b, string memory message) internal pure virtual { if (a > b) vm.assertLe(a, b, message); }

    function assertApproxEqAbs(uint256 a, uint256 b, uint256 maxDelta) internal pure virtual { vm.assertApproxEqAbs(a, b, maxDelta); }
    function assertApproxEqAbs(uint256 a, uint256 b, uint256 maxDelta, string memory message) internal pure virtual { vm.assertApproxEqAbs(a, b, maxDelta, message); }
    function assertApproxEqAbs(int256 a, int256 b, uint256 maxDelta) internal pure virtual { vm.assertApproxEqAbs(a, b, maxDelta); }
    function assertApproxEqAbs(int256 a, int256 b, uint256 maxDelta, string memory message) internal pure virtual { vm.assertApproxEqAbs(a, b, maxDelta, message); }

    function assertApproxEqRel(uint256 a, uint256 b, uint256 maxDelta) internal pure virtual { vm.assertApproxEqRel(a, b, maxDelta); }
    function assertApproxEqRel(uint256 a, uint256 b, uint256 maxDelta, string memory message) internal pure virtual { vm.assertApproxEqRel(a, b, maxDelta, message); }
    function assertApproxEqRel(int256 a, int256 b, uint256 maxDelta) internal pure virtual { vm.assertApproxEqRel(a, b, maxDelta); }
    function assertApproxEqRel(int256 a, int256 b, uint256 maxDelta, string memory message) internal pure virtual { vm.assertApproxEqRel(a, b, maxDelta, message); }

    function assertEqDecimal(uint256 a, uint256 b, uint256 decimals) internal pure virtual { vm.assertEqDecimal(a, b, decimals); }
    function assertEqDecimal(uint256 a, uint256 b, uint256 decimals, string memory message) internal pure virtual { vm.assertEqDecimal(a, b, decimals, message); }
    function assertEqDecimal(int256 a, int256 b, uint256 decimals) internal pure virtual { vm.assertEqDecimal(a, b, decimals); }
    function assertEqDecimal(int256 a, int256 b, uint256 decimals, string memory message) internal pure virtual { vm.assertEqDecimal(a, b, decimals, message); }
    function assertNotEqDecimal(uint256 a, uint256 b, uint256 decimals) internal pure virtual { vm.assertNotEqDecimal(a, b, decimals); }
    function assertNotEqDecimal(uint256 a, uint256 b, uint256 decimals, string memory message) internal pure virtual { vm.assertNotEqDecimal(a, b, decimals, message); }
    function assertNotEqDecimal(int256 a, int256 b, uint256 decimals) internal pure virtual { vm.assertNotEqDecimal(a, b, decimals); }
    function assertNotEqDecimal(int256 a, int256 b, uint256 decimals, string memory message) internal pure virtual { vm.assertNotEqDecimal(a, b, decimals, message); }
    function assertGtDecimal(uint256 a, uint256 b, uint256 decimals) internal pure virtual { vm.assertGtDecimal(a, b, decimals); }
    function assertGtDecimal(uint256 a, uint256 b, uint256 decimals, string memory message) internal pure virtual { vm.assertGtDecimal(a, b, decimals, message); }
    function assertGtDecimal(int256 a, int256 b, uint256 decimals) internal pure virtual { vm.assertGtDecimal(a, b, decimals); }
    function assertGtDecimal(int256 a, int256 b, uint256 decimals, string memory message) internal pure virtual { vm.assertGtDecimal(a, b, decimals, message); }
    function assertGeDecimal(uint256 a, uint256 b, uint256 decimals) internal pure virtual { vm.assertGeDecimal(a, b, decimals); }
    function assertGeDecimal(uint256 a, uint256 b, uint256 decimals, string memory message) internal pure virtual { vm.assertGeDecimal(a, b, decimals, message); }
    function assertGeDecimal(int256 a, int256 b, uint256 decimals) internal pure virtual { vm.assertGeDecimal(a, b, decimals); }
    function assertGeDecimal(int256 a, int256 b, uint256 decimals, string memory message) internal pure virtual { vm.assertGeDecimal(a, b, decimals, message); }
    function assertLtDecimal(uint256 a, uint256 b, uint256 decimals) internal pure virtual { vm.assertLtDecimal(a, b, decimals); }
    function assertLtDecimal(uint256 a, uint256 b, uint256 decimals, string memory message) internal pure virtual { vm.assertLtDecimal(a, b, decimals, message); }
    function assertLtDecimal(int256 a, int256 b, uint256 decimals) internal pure virtual { vm.assertLtDecimal(a, b, decimals); }
    function assertLtDecimal(int256 a, int256 b, uint256 decimals, string memory message) internal pure virtual { vm.assertLtDecimal(a, b, decimals, message); }
    function assertLeDecimal(uint256 a, uint256 b, uint256 decimals) internal pure virtual { vm.assertLeDecimal(a, b, decimals); }
    function assertLeDecimal(uint256 a, uint256 b, uint256 decimals, string memory message) internal pure virtual { vm.assertLeDecimal(a, b, decimals, message); }
    function assertLeDecimal(int256 a, int256 b, uint256 decimals) internal pure virtual { vm.assertLeDecimal(a, b, decimals); }
    function assertLeDecimal(int256 a, int256 b, uint256 decimals, string memory message) internal pure virtual { vm.assertLeDecimal(a, b, decimals, message); }
    function assertApproxEqAbsDecimal(uint256 a, uint256 b, uint256 maxDelta, uint256 decimals) internal pure virtual { vm.assertApproxEqAbsDecimal(a, b, maxDelta, decimals); }
    function assertApproxEqAbsDecimal(uint256 a, uint256 b, uint256 maxDelta, uint256 decimals, string memory message) internal pure virtual { vm.assertApproxEqAbsDecimal(a, b, maxDelta, decimals, message); }
    function assertApproxEqAbsDecimal(int256 a, int256 b, uint256 maxDelta, uint256 decimals) internal pure virtual { vm.assertApproxEqAbsDecimal(a, b, maxDelta, decimals); }
    function assertApproxEqAbsDecimal(int256 a, int256 b, uint256 maxDelta, uint256 decimals, string memory message) internal pure virtual { vm.assertApproxEqAbsDecimal(a, b, maxDelta, decimals, message); }
    function assertApproxEqRelDecimal(uint256 a, uint256 b, uint256 maxDelta, uint256 decimals) internal pure virtual { vm.assertApproxEqRelDecimal(a, b, maxDelta, decimals); }
    function assertApproxEqRelDecimal(uint256 a, uint256 b, uint256 maxDelta, uint256 decimals, string memory message) internal pure virtual { vm.assertApproxEqRelDecimal(a, b, maxDelta, decimals, message); }
    function assertApproxEqRelDecimal(int256 a, int256 b, uint256 maxDelta, uint256 decimals) internal pure virtual { vm.assertApproxEqRelDecimal(a, b, maxDelta, decimals); }
    function assertApproxEqRelDecimal(int256 a, int256 b, uint256 maxDelta, uint256 decimals, string memory message) internal pure virtual { vm.assertApproxEqRelDecimal(a, b, maxDelta, decimals, message); }

    function assertEqUint(uint256 a, uint256 b) internal pure virtual { assertEq(a, b); }
    function assertEq32(bytes32 a, bytes32 b) internal pure virtual { assertEq(a, b); }
    function assertEq32(bytes32 a, bytes32 b, string memory message) internal pure virtual { assertEq(a, b, message); }
    function assertNotEq32(bytes32 a, bytes32 b) internal pure virtual { assertNotEq(a, b); }
    function assertNotEq32(bytes32 a, bytes32 b, string memory message) internal pure virtual { assertNotEq(a, b, message); }
}
