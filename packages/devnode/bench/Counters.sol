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
}
