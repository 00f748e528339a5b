// SPDX-License-Identifier: MIT
// Part of the lean forge-std of Shieldkit.
pragma solidity ^0.8.13;

library stdMath {
    function abs(int256 a) internal pure returns (uint256) {
        return delta(a, 0);
    }

    function delta(uint256 a, uint256 b) internal pure returns (uint256) {
        return a < b ? b - a : a - b;
    }

    function delta(int256 a, int256 b) internal pure returns (uint256) {
        unchecked {
            return uint256(a < b ? b - a : a - b);
        }
    }

    /// The distance from `a` to `b` as a share of `b`, where 1e18 is 100%.
    function percentDelta(uint256 a, uint256 b) internal pure returns (uint256) {
        return 1e18 * delta(a, b) / b;
    }

    function percentDelta(int256 a, int256 b) internal pure returns (uint256) {
        return 1e18 * delta(a, b) / abs(b);
    }
}
