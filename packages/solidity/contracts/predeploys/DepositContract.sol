// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

/// Takes validators' stakes, and keeps the root of a SHA-256 Merkle tree of them. It verifies no
/// signature, and nothing can be taken out.
contract DepositContract {
    uint256 private constant DEPTH = 32;

    /// For each set bit of `count`, the root of the full subtree of that height.
    bytes32[DEPTH] private frontier;
    uint256 private count;

    event DepositEvent(
        bytes node_pubkey,
        bytes consensus_pubkey,
        bytes withdrawal_credentials,
        bytes amount,
        bytes node_signature,
        bytes consensus_signature,
        bytes index
    );

    function deposit(
        bytes memory node_pubkey,
        bytes memory consensus_pubkey,
        bytes memory withdrawal_credentials,
        bytes memory node_signature,
        bytes calldata consensus_signature,
        bytes32 deposit_data_root
    ) external payable {
        require(node_pubkey.length == 32, "INVALID_NODE_PUBKEY");
        require(consensus_pubkey.length == 48, "INVALID_CONSENSUS_PUBKEY");
        require(withdrawal_credentials.length == 32, "INVALID_WITHDRAWAL_CREDENTIALS");
        require(node_signature.length == 64, "INVALID_NODE_SIGNATURE");
        require(consensus_signature.length == 96, "INVALID_CONSENSUS_SIGNATURE");
        bytes memory amount = amountInGwei();

        bytes32 keys = join(bytes32(node_pubkey), sha256(bytes.concat(consensus_pubkey, bytes16(0))));
        bytes32 signatures = join(sha256(node_signature), hashConsensusSignature(consensus_signature));
        bytes32 leaf = join(join(keys, bytes32(withdrawal_credentials)), join(bytes32(amount), signatures));
        require(leaf == deposit_data_root, "INVALID_DEPOSIT_DATA_ROOT");

        emit DepositEvent(
            node_pubkey,
            consensus_pubkey,
            withdrawal_credentials,
            amount,
            node_signature,
            consensus_signature,
            get_deposit_count()
        );
        append(leaf);
    }

    function get_deposit_root() external view returns (bytes32) {
        // The roots of empty subtrees are worked out here, since a predeploy runs no constructor.
        bytes32 empty;
        bytes32 node;
        for (uint256 height; height < DEPTH; height++) {
            node = (count >> height) & 1 == 1 ? join(frontier[height], node) : join(node, empty);
            empty = join(empty, empty);
        }
        return join(node, bytes32(get_deposit_count()));
    }

    /// Eight bytes, little-endian.
    function get_deposit_count() public view returns (bytes memory) {
        return littleEndian(count);
    }

    function append(bytes32 node) private {
        require(count < 2 ** DEPTH - 1, "TREE_FULL");
        uint256 height;
        for (; (count >> height) & 1 == 1; height++) node = join(frontier[height], node);
        frontier[height] = node;
        count++;
    }

    function amountInGwei() private view returns (bytes memory) {
        require(msg.value >= 1 ether, "DEPOSIT_TOO_LOW");
        require(msg.value % 1 gwei == 0, "DEPOSIT_NOT_WHOLE_GWEI");
        require(msg.value / 1 gwei <= type(uint64).max, "DEPOSIT_TOO_HIGH");
        return littleEndian(msg.value / 1 gwei);
    }

    function hashConsensusSignature(bytes calldata signature) private pure returns (bytes32) {
        return join(sha256(signature[:64]), join(bytes32(signature[64:]), 0));
    }

    function join(bytes32 left, bytes32 right) private pure returns (bytes32) {
        return sha256(bytes.concat(left, right));
    }

    function littleEndian(uint256 value) private pure returns (bytes memory encoded) {
        encoded = new bytes(8);
        for (uint256 i; i < 8; i++) encoded[i] = bytes1(uint8(value >> (8 * i)));
    }
}
