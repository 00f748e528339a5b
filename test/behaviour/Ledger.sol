// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

/// On TEN, where all storage is private, it is compiled with plain types.
contract Ledger {
    error TooMuch(uint256 asked, uint256 held);

    uint256 public version;
    uint256[] private marks;
    mapping(address => suint256) private held;

    constructor(uint256 version_) {
        version = version_;
    }

    function add(suint256 amount) external payable {
        held[msg.sender] += amount;
    }

    function take(suint256 amount) external {
        uint256 has = uint256(held[msg.sender]);
        if (uint256(amount) > has) revert TooMuch(uint256(amount), has);
        held[msg.sender] -= amount;
    }

    function mark(uint256 value) external {
        marks.push(value);
    }

    /// It costs less to run than its calldata does to send.
    function ignore(bytes calldata) external {}

    function mine() external view returns (uint256) {
        return uint256(held[msg.sender]);
    }

    function marked() external view returns (uint256[] memory) {
        return marks;
    }

    function refuse() external pure returns (uint256) {
        revert("NOT_ALLOWED");
    }
}
