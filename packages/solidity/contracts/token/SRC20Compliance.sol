// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {SRC20} from "./SRC20.sol";

/// An SRC20 whose issuer can let accounts read any balance, or freeze one. Who holds a role, and
/// who is frozen, is public.
abstract contract SRC20Compliance is SRC20 {
    /// Reads any balance and the supply.
    bytes32 public constant AUDITOR_ROLE = keccak256("AUDITOR_ROLE");
    /// Freezes and unfreezes accounts.
    bytes32 public constant FREEZER_ROLE = keccak256("FREEZER_ROLE");

    address public issuer;
    mapping(bytes32 role => mapping(address account => bool)) public hasRole;
    mapping(address account => bool) public isFrozen;

    event IssuerChanged(address indexed newIssuer);
    event RoleGranted(bytes32 indexed role, address indexed account);
    event RoleRevoked(bytes32 indexed role, address indexed account);
    event Frozen(address indexed account);
    event Unfrozen(address indexed account);

    modifier onlyIssuer() {
        require(msg.sender == issuer, "UNAUTHORIZED");
        _;
    }

    modifier onlyRole(bytes32 role) {
        require(hasRole[role][msg.sender], "UNAUTHORIZED");
        _;
    }

    constructor(address issuer_) {
        _setIssuer(issuer_);
    }

    function setIssuer(address newIssuer) external onlyIssuer {
        _setIssuer(newIssuer);
    }

    function grantRole(bytes32 role, address account) external onlyIssuer {
        _grantRole(role, account);
    }

    /// A read at a past block still sees the role, and so the balances of that time.
    function revokeRole(bytes32 role, address account) external onlyIssuer {
        hasRole[role][account] = false;
        emit RoleRevoked(role, account);
    }

    /// Needs a signed read.
    function auditBalance(address account) external view onlyRole(AUDITOR_ROLE) returns (uint256) {
        return uint256(_balanceOf(account));
    }

    /// Needs a signed read.
    function auditSupply() external view onlyRole(AUDITOR_ROLE) returns (uint256) {
        return uint256(_totalSupply());
    }

    /// A frozen account can't send, receive or spend an allowance. It can still read its balance.
    function freeze(address account) external onlyRole(FREEZER_ROLE) {
        require(account != address(0), "ZERO_ADDRESS");
        isFrozen[account] = true;
        emit Frozen(account);
    }

    function unfreeze(address account) external onlyRole(FREEZER_ROLE) {
        isFrozen[account] = false;
        emit Unfrozen(account);
    }

    function _grantRole(bytes32 role, address account) internal {
        // Unsigned calls run as the zero address, so its role would be everyone's.
        require(account != address(0), "ZERO_ADDRESS");
        hasRole[role][account] = true;
        emit RoleGranted(role, account);
    }

    function _update(address from, address to, suint256 amount) internal virtual override {
        require(!isFrozen[from] && !isFrozen[to], "ACCOUNT_FROZEN");
        super._update(from, to, amount);
    }

    function _spendAllowance(address owner, address spender, suint256 amount) internal virtual override {
        require(!isFrozen[spender], "ACCOUNT_FROZEN");
        super._spendAllowance(owner, spender, amount);
    }

    function _setIssuer(address newIssuer) private {
        require(newIssuer != address(0), "ZERO_ADDRESS");
        issuer = newIssuer;
        emit IssuerChanged(newIssuer);
    }
}
