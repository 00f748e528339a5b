// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

/// A clown with a pocket full of secrets. Those who help to knock him out may read one of them.
contract ClownBeatdown {
    uint256 public round = 1;
    uint256 public fullStamina;
    uint256 public secretCount;
    uint256 private stamina;

    mapping(uint256 index => sbytes) private secrets;
    suint256 private pick;

    mapping(address player => uint256) private lastRoundHit;

    event Hit(uint256 indexed round, address indexed hitter, uint256 remaining);
    event Reset(uint256 indexed newRound, uint256 restored);

    modifier onceDown() {
        require(stamina == 0, "CLOWN_STILL_STANDING");
        _;
    }

    constructor(uint256 clownStamina) {
        fullStamina = clownStamina;
        stamina = clownStamina;
    }

    function getClownStamina() external view returns (uint256) {
        return stamina;
    }

    /// Send it as a shielded write. The text stays hidden, but its length shows.
    function addSecret(string calldata secret) external {
        secrets[secretCount] = sbytes(secret);
        secretCount += 1;
        // Once he is down the pick is final, or a robber could redraw it until he had seen them all.
        if (stamina > 0) drawPick();
    }

    function hit() external {
        require(stamina > 0, "CLOWN_ALREADY_DOWN");
        stamina -= 1;
        lastRoundHit[msg.sender] = round;
        emit Hit(round, msg.sender, stamina);
    }

    /// Needs a signed read: an unsigned call runs as the zero address.
    function rob() external view onceDown returns (bytes memory) {
        require(lastRoundHit[msg.sender] == round, "NOT_A_CONTRIBUTOR");
        require(secretCount > 0, "NO_SECRETS");
        return bytes(secrets[uint256(pick)]);
    }

    function reset() external onceDown {
        round += 1;
        stamina = fullStamina;
        if (secretCount > 0) drawPick();
        emit Reset(round, stamina);
    }

    function drawPick() private {
        pick = unsafe_rng_u256() % suint256(secretCount);
    }
}
