// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {DIRECTORY} from "../predeploys/IDirectory.sol";
import {INTELLIGENCE} from "../predeploys/IIntelligence.sol";

/// An ERC20 whose balances, allowances and supply are private. Who pays whom is public; each amount
/// is encrypted to the two parties and to the network's compliance providers.
abstract contract SRC20 {
    bytes32 private constant PERMIT_TYPEHASH =
        keccak256("Permit(address owner,address spender,uint256 value,uint256 nonce,uint256 deadline)");
    bytes32 private constant BALANCE_READ_TYPEHASH = keccak256("BalanceRead(address owner,uint256 expiry)");

    string public name;
    string public symbol;
    uint8 public immutable decimals;
    mapping(address owner => uint256) public nonces;

    suint256 private supply;
    mapping(address owner => suint256) private balances;
    mapping(address owner => mapping(address spender => suint256)) private allowances;

    event Transfer(address indexed from, address indexed to, bytes32 indexed encryptKeyHash, bytes encryptedAmount);
    event Approval(
        address indexed owner, address indexed spender, bytes32 indexed encryptKeyHash, bytes encryptedAmount
    );

    constructor(string memory name_, string memory symbol_, uint8 decimals_) {
        name = name_;
        symbol = symbol_;
        decimals = decimals_;
    }

    /// The caller's balance. Needs a signed read.
    function balance() public view virtual returns (uint256) {
        return uint256(balances[msg.sender]);
    }

    /// The older name of `balance`.
    function balanceOf() external view returns (uint256) {
        return balance();
    }

    /// What the caller lets `spender` take. Needs a signed read.
    function allowance(address spender) public view virtual returns (uint256) {
        return uint256(allowances[msg.sender][spender]);
    }

    /// The owner's balance, for anyone who holds their signature. That names no token, so one
    /// signature opens every SRC20 on the chain until `expiry`.
    function balanceOfSigned(address owner, uint256 expiry, bytes calldata signature)
        public
        view
        virtual
        returns (uint256)
    {
        require(block.timestamp <= expiry, "SIGNATURE_EXPIRED");
        require(signature.length == 65, "INVALID_SIGNER");
        bytes32 domain = keccak256(
            abi.encode(
                keccak256("EIP712Domain(string name,string version,uint256 chainId)"),
                keccak256("SRC20BalanceRead"),
                keccak256("1"),
                block.chainid
            )
        );
        bytes32 digest = _digest(domain, abi.encode(BALANCE_READ_TYPEHASH, owner, expiry));
        _checkSigner(owner, digest, uint8(signature[64]), bytes32(signature[:32]), bytes32(signature[32:64]));
        return uint256(balances[owner]);
    }

    function transfer(address to, suint256 amount) public virtual returns (bool) {
        _transfer(msg.sender, to, amount);
        return true;
    }

    function approve(address spender, suint256 amount) public virtual returns (bool) {
        _approve(msg.sender, spender, amount);
        return true;
    }

    function transferFrom(address from, address to, suint256 amount) public virtual returns (bool) {
        // The allowance comes first, or a stranger could find a balance by trying amounts.
        _spendAllowance(from, msg.sender, amount);
        _transfer(from, to, amount);
        return true;
    }

    /// EIP-2612. The signed struct has a plain `uint256 value`.
    function permit(address owner, address spender, suint256 value, uint256 deadline, uint8 v, bytes32 r, bytes32 s)
        public
        virtual
    {
        require(block.timestamp <= deadline, "PERMIT_DEADLINE_EXPIRED");
        bytes memory message = abi.encode(PERMIT_TYPEHASH, owner, spender, uint256(value), nonces[owner]++, deadline);
        _checkSigner(owner, _digest(DOMAIN_SEPARATOR(), message), v, r, s);
        _approve(owner, spender, value);
    }

    function DOMAIN_SEPARATOR() public view virtual returns (bytes32) {
        return keccak256(
            abi.encode(
                keccak256("EIP712Domain(string name,string version,uint256 chainId,address verifyingContract)"),
                keccak256(bytes(name)),
                keccak256("1"),
                block.chainid,
                address(this)
            )
        );
    }

    function _totalSupply() internal view returns (suint256) {
        return supply;
    }

    function _balanceOf(address owner) internal view returns (suint256) {
        return balances[owner];
    }

    /// Reverts if the supply would overflow, so whoever may mint any amount can work the supply out.
    function _mint(address to, suint256 amount) internal {
        require(to != address(0), "ZERO_ADDRESS");
        _update(address(0), to, amount);
    }

    function _burn(address from, suint256 amount) internal {
        require(from != address(0), "ZERO_ADDRESS");
        _update(from, address(0), amount);
    }

    function _transfer(address from, address to, suint256 amount) internal {
        // Unsigned calls run as the zero address, so anyone could read what it held.
        require(from != address(0) && to != address(0), "ZERO_ADDRESS");
        _update(from, to, amount);
    }

    /// Every mint, burn and transfer passes through here. Override it to add a rule.
    function _update(address from, address to, suint256 amount) internal virtual {
        if (from == address(0)) {
            supply += amount;
        } else {
            suint256 held = balances[from];
            require(held >= amount, "INSUFFICIENT_BALANCE");
            balances[from] = held - amount;
        }
        if (to == address(0)) supply -= amount;
        else balances[to] += amount;

        (bytes32[] memory keyHashes, bytes[] memory copies) = _encryptAmount(from, to, amount);
        for (uint256 i; i < copies.length; i++) emit Transfer(from, to, keyHashes[i], copies[i]);
    }

    function _approve(address owner, address spender, suint256 amount) internal virtual {
        allowances[owner][spender] = amount;
        (bytes32[] memory keyHashes, bytes[] memory copies) = _encryptAmount(owner, spender, amount);
        for (uint256 i; i < copies.length; i++) emit Approval(owner, spender, keyHashes[i], copies[i]);
    }

    /// The maximum allowance is never spent down. There is no branch for it, which gas would show.
    function _spendAllowance(address owner, address spender, suint256 amount) internal virtual {
        suint256 allowed = allowances[owner][spender];
        require(allowed >= amount, "INSUFFICIENT_ALLOWANCE");
        suint256 left;
        assembly ("memory-safe") {
            left := sub(allowed, mul(amount, gt(not(allowed), 0)))
        }
        allowances[owner][spender] = left;
    }

    /// A copy for each provider, then one for each party. A party with no key gets an empty one.
    function _encryptAmount(address first, address second, suint256 amount)
        private
        returns (bytes32[] memory keyHashes, bytes[] memory copies)
    {
        bytes memory plaintext = abi.encode(uint256(amount));
        (bytes32[] memory providerHashes, bytes[] memory providerCopies) = INTELLIGENCE.encryptToProviders(plaintext);
        uint256 providers = providerHashes.length;
        keyHashes = new bytes32[](providers + 2);
        copies = new bytes[](providers + 2);
        for (uint256 i; i < providers; i++) (keyHashes[i], copies[i]) = (providerHashes[i], providerCopies[i]);
        (keyHashes[providers], copies[providers]) = _encryptTo(first, plaintext);
        (keyHashes[providers + 1], copies[providers + 1]) = _encryptTo(second, plaintext);
    }

    function _encryptTo(address party, bytes memory plaintext) private returns (bytes32, bytes memory) {
        if (!DIRECTORY.checkHasKey(party)) return (0, "");
        return (DIRECTORY.keyHash(party), DIRECTORY.encrypt(party, plaintext));
    }

    function _digest(bytes32 domain, bytes memory message) private pure returns (bytes32) {
        return keccak256(abi.encodePacked("\x19\x01", domain, keccak256(message)));
    }

    /// Some hardware wallets give 0 or 1 for `v`.
    function _checkSigner(address owner, bytes32 digest, uint8 v, bytes32 r, bytes32 s) private pure {
        require(owner != address(0) && ecrecover(digest, v < 2 ? v + 27 : v, r, s) == owner, "INVALID_SIGNER");
    }
}
