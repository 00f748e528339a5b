// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

/// Lets a key in a web page read, or make moves, as the account that signed a permit for it. Use
/// `_viewer()` in views and `_msgSender()` in writes, wherever you would use `msg.sender`.
///
/// The key signs the call, and the permit follows the arguments in the calldata:
/// owner (20 bytes), expiry (8), nonce (8), kind (1), r (32), s (32), v (1), marker (8).
abstract contract SignIn {
    uint256 private constant PERMIT_LENGTH = 110;
    bytes8 private constant PERMIT_MARKER = "SignIn/1";
    uint8 private constant KIND_MOVES = 1;

    bytes32 private constant DOMAIN_TYPEHASH =
        keccak256("EIP712Domain(string name,string version,uint256 chainId,address verifyingContract)");
    bytes32 private constant PERMIT_TYPEHASH =
        keccak256("SignIn(string allows,address owner,address key,uint64 expiry,uint64 nonce)");
    bytes32 private constant ALLOWS_READS = keccak256("Reading my private data in this app");
    bytes32 private constant ALLOWS_MOVES = keccak256("Reading my private data and acting as me in this app");

    /// The nonce that an owner's permits must have. Only the scope's own copy counts.
    mapping(address owner => uint64) public signInNonce;

    /// The owner did not sign this permit for this caller, chain and scope.
    error SignInPermitInvalid();
    error SignInPermitExpired();
    error SignInPermitRevoked();
    /// `_msgSender()` met a permit for reading. A view should use `_viewer()`.
    error SignInPermitOnlyReads();
    /// Permits are revoked at their scope, and not at one of its children.
    error SignInWrongScope(address scope);

    /// The contract that permits are signed for. A factory's children override this to give the
    /// factory, which must inherit `SignIn` too. Anyone can claim a scope, so it proves no kinship.
    function signInScope() public view virtual returns (address) {
        return address(this);
    }

    /// Voids every permit that the caller has signed for this scope.
    function revokeSignIns() external {
        address scope = signInScope();
        if (scope != address(this)) revert SignInWrongScope(scope);
        address owner = _msgSender();
        // With a counter, a site could get a permit for the next nonce, and revoking would switch it on.
        bytes32 next = keccak256(abi.encode(signInNonce[owner], blockhash(block.number - 1), block.timestamp));
        signInNonce[owner] = uint64(bytes8(next));
    }

    /// Who is reading. Never let it guard a write: a permit that only allows reading passes it.
    function _viewer() internal view virtual returns (address viewer) {
        (viewer,) = _checkPermit();
    }

    /// Who is acting. Under a permit for reading it reverts, since the key is nobody's player.
    function _msgSender() internal view virtual returns (address) {
        (address sender, bool mayMove) = _checkPermit();
        if (!mayMove) revert SignInPermitOnlyReads();
        return sender;
    }

    function _checkPermit() private view returns (address owner, bool mayMove) {
        uint256 length = msg.data.length;
        // A selector and whole words are only arguments, whatever they end in. Otherwise a string
        // that a stranger wrote could pass for a permit, and make its sender act as that stranger.
        if (length < 4 + PERMIT_LENGTH || length % 32 == 4 || bytes8(msg.data[length - 8:]) != PERMIT_MARKER) {
            return (msg.sender, true);
        }
        bytes calldata permit = msg.data[length - PERMIT_LENGTH:];
        owner = address(bytes20(permit));
        mayMove = uint8(permit[36]) == KIND_MOVES;
        address scope = signInScope();
        // An unsigned call runs as the zero address, and a contract can be made to pass anything on.
        bool isKey = msg.sender != address(0) && msg.sender == tx.origin;
        if (!isKey || owner == address(0) || _recoverOwner(permit, scope) != owner) revert SignInPermitInvalid();

        if (block.timestamp >= uint64(bytes8(permit[20:]))) revert SignInPermitExpired();
        uint64 nonce = scope == address(this) ? signInNonce[owner] : SignIn(scope).signInNonce(owner);
        if (nonce != uint64(bytes8(permit[28:]))) revert SignInPermitRevoked();
    }

    /// The key, the chain and the scope are not in the permit's bytes: they come from the call itself.
    function _recoverOwner(bytes calldata permit, address scope) private view returns (address) {
        uint8 kind = uint8(permit[36]);
        if (kind > KIND_MOVES) return address(0);
        bytes32 message = keccak256(
            abi.encode(
                PERMIT_TYPEHASH,
                [ALLOWS_READS, ALLOWS_MOVES][kind],
                address(bytes20(permit)),
                msg.sender,
                uint64(bytes8(permit[20:])),
                uint64(bytes8(permit[28:]))
            )
        );
        bytes32 domain =
            keccak256(abi.encode(DOMAIN_TYPEHASH, keccak256("Sign in"), keccak256("1"), block.chainid, scope));
        bytes32 digest = keccak256(abi.encodePacked("\x19\x01", domain, message));
        return ecrecover(digest, uint8(permit[101]), bytes32(permit[37:]), bytes32(permit[69:]));
    }
}
