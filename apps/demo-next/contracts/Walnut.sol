// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

/// A number hidden in a shell. Anyone may add to it unseen; only those who help to crack the
/// shell may read the total.
contract Walnut {
    uint256 public round = 1;
    uint256 public fullStrength;
    uint256 private strength;

    suint256 private startingKernel;
    suint256 private kernel;

    mapping(address player => uint256) private lastRoundHit;

    event Hit(uint256 indexed round, address indexed hitter, uint256 remaining);
    event Shake(uint256 indexed round, address indexed shaker);
    event Reset(uint256 indexed newRound, uint256 restored);

    modifier whileIntact() {
        require(strength > 0, "SHELL_ALREADY_CRACKED");
        _;
    }

    modifier onceCracked() {
        require(strength == 0, "SHELL_INTACT");
        _;
    }

    /// Deployments are not encrypted, so anyone can learn the starting kernel.
    constructor(uint256 shellStrength, suint256 firstKernel) {
        fullStrength = shellStrength;
        strength = shellStrength;
        startingKernel = firstKernel;
        kernel = firstKernel;
    }

    function getShellStrength() external view returns (uint256) {
        return strength;
    }

    function shake(suint256 amount) external whileIntact {
        // A revert on overflow would let anyone find the kernel by trying large amounts.
        unchecked {
            kernel += amount;
        }
        emit Shake(round, msg.sender);
    }

    function hit() external whileIntact {
        strength -= 1;
        lastRoundHit[msg.sender] = round;
        emit Hit(round, msg.sender, strength);
    }

    /// Needs a signed read: an unsigned call runs as the zero address.
    function look() external view onceCracked returns (uint256) {
        require(lastRoundHit[msg.sender] == round, "NOT_A_CONTRIBUTOR");
        return uint256(kernel);
    }

    function reset() external onceCracked {
        round += 1;
        strength = fullStrength;
        kernel = startingKernel;
        emit Reset(round, strength);
    }
}
