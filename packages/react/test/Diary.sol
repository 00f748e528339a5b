// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

/// Plain Solidity, so it runs on both networks.
contract Diary {
    event Written(address indexed author, uint256 indexed page);
    event Opened(uint256 pages);

    uint256 public pages;
    mapping(address => uint256) private entries;

    function write(uint256 entry) external {
        require(entry != 0, "BLANK");
        entries[msg.sender] = entry;
        emit Written(msg.sender, ++pages);
        if (pages == 1) emit Opened(pages);
    }

    function mine() external view returns (uint256) {
        return entries[msg.sender];
    }
}
