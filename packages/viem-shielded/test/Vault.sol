// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

/// A little of everything that a client has to encode, decode or explain.
contract Vault {
    struct Order {
        saddress owner;
        suint256 amount;
        uint8 kind;
    }

    error TooMuch(uint256 asked, uint256 held);
    error Closed();

    event Stored(address indexed owner, uint256 paid);

    uint256 public limit;
    mapping(address => suint256) private held;
    uint256[] private entries;

    constructor(uint256 limit_, suint256 gift) payable {
        require(limit_ > 0, "NO_LIMIT");
        limit = limit_;
        held[msg.sender] = gift;
    }

    function store(suint256 amount) external payable {
        held[msg.sender] += amount;
        emit Stored(msg.sender, msg.value);
    }

    function take(suint256 amount) external returns (uint256 left) {
        uint256 has = uint256(held[msg.sender]);
        if (uint256(amount) > has) revert TooMuch(uint256(amount), has);
        held[msg.sender] -= amount;
        return has - uint256(amount);
    }

    function mine() external view returns (uint256) {
        return uint256(held[msg.sender]);
    }

    function caller() external view returns (address) {
        return msg.sender;
    }

    function append(suint256 entry) external {
        require(msg.sender != address(0), "NO_SENDER");
        require(uint256(entry) != 13, "UNLUCKY");
        entries.push(uint256(entry));
    }

    function appended() external view returns (uint256[] memory) {
        return entries;
    }

    function fail(uint8 how, suint256 asked) external pure returns (uint256) {
        require(how != 0, "NOT_ALLOWED");
        if (how == 1) revert TooMuch(uint256(asked), 7);
        if (how == 2) revert Closed();
        if (how == 3) revert();
        return 1 / (uint256(how) - 4);
    }

    function shapes(
        sbool[2] calldata flags,
        saddress[1] calldata owners,
        suint256[2][3] calldata grid,
        Order calldata order
    ) external pure returns (bool, address, uint256, address, uint256) {
        return (
            bool(flags[1]),
            address(owners[0]),
            uint256(grid[2][1]),
            address(order.owner),
            uint256(order.amount)
        );
    }

    function echo(sbytes calldata data) external pure returns (bytes memory) {
        return bytes(data);
    }

    function which(suint8) external pure returns (string memory) {
        return "small";
    }

    function which(suint256) external pure returns (string memory) {
        return "large";
    }

    function which(saddress) external pure returns (string memory) {
        return "address";
    }

    function which(Order calldata) external pure returns (string memory) {
        return "Order";
    }
}
