// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

/// Each function without parameters is one heavy call in the benchmark.
contract Workloads {
    mapping(uint256 => uint256) private balances;

    /// Arithmetic on small numbers, memory and some hashing.
    function churn() external pure returns (uint256 result) {
        uint256[16] memory cells;
        for (uint256 step = 1; step <= 16_000; step++) {
            cells[step % 16] = (cells[(step + 7) % 16] * 31 + step) % 1_000_003;
            if (step % 16 == 0) result ^= uint256(keccak256(abi.encode(result, cells[0])));
        }
    }

    /// An insertion sort of numbers that use all 256 bits.
    function sort() external pure returns (uint256) {
        uint256[] memory items = new uint256[](300);
        for (uint256 i = 0; i < items.length; i++) items[i] = uint256(keccak256(abi.encode(i)));
        for (uint256 i = 1; i < items.length; i++) {
            uint256 item = items[i];
            uint256 j = i;
            for (; j > 0 && items[j - 1] > item; j--) items[j] = items[j - 1];
            items[j] = item;
        }
        return items[150];
    }

    /// Swaps in a constant-product pool, on amounts with 18 decimals.
    function swaps() external pure returns (uint256 paid) {
        (uint256 x, uint256 y) = (1_000_000 ether, 2_000_000 ether);
        for (uint256 step = 1; step <= 8000; step++) {
            uint256 amount = step * 1 gwei * 997;
            uint256 out = (amount * y) / (x * 1000 + amount);
            (x, y, paid) = (x + amount / 997, y - out, paid + out);
        }
    }

    /// Transfers among 200 entries of a mapping.
    function transfers() external returns (uint256) {
        for (uint256 i = 0; i < 200; i++) balances[i] = 1 ether;
        for (uint256 step = 0; step < 4000; step++) {
            balances[step % 200] -= step;
            balances[(step * 7 + 1) % 200] += step;
        }
        return balances[0];
    }

    /// No key comes twice, so nothing that the node has cached can help.
    function lookups() external view returns (uint256 total) {
        for (uint256 key = 0; key < 4000; key++) total += balances[key] + 1;
    }

    /// External calls with arguments and results.
    function calls() external view returns (uint256 total) {
        for (uint256 step = 0; step < 5000; step++) total = this.sum(total, step);
    }

    function sum(uint256 a, uint256 b) external pure returns (uint256) {
        return a + b;
    }
}
