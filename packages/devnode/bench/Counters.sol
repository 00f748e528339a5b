// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

contract Shielded {
    mapping(address => suint256) private totals;
    event Added(address indexed who);

    function add(suint256 amount) external {
        unchecked {
            totals[msg.sender] += amount;
        }
        emit Added(msg.sender);
    }

    function total() external view returns (uint256) {
        return uint256(totals[msg.sender]);
    }
}

contract Plain {
    mapping(address => uint256) private totals;
    event Added(address indexed who);

    function add(uint256 amount) external {
        unchecked {
            totals[msg.sender] += amount;
        }
        emit Added(msg.sender);
    }

    function total() external view returns (uint256) {
        return totals[msg.sender];
    }

    /// Arithmetic, memory and hashing: about 5 million gas.
    function churn() external pure returns (uint256 result) {
        uint256[16] memory cells;
        for (uint256 step = 1; step <= 16_000; step++) {
            cells[step % 16] = (cells[(step + 7) % 16] * 31 + step) % 1_000_003;
            if (step % 16 == 0) result ^= uint256(keccak256(abi.encode(result, cells[0])));
        }
    }
}
