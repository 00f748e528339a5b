// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

import {ICallbackRefundReceiver} from "@shieldkit/solidity/contracts/ten/ICallbackRefundReceiver.sol";
import {IContractTransparencyConfig} from "@shieldkit/solidity/contracts/ten/IContractTransparencyConfig.sol";
import {IPublicCallbacks} from "@shieldkit/solidity/contracts/ten/IPublicCallbacks.sol";
import {ITenSystemCalls} from "@shieldkit/solidity/contracts/ten/ITenSystemCalls.sol";

/// A coin flip on TEN whose results only the player sees. The coin lands in a callback at the end
/// of the block, so a player can't revert a loss.
///
/// Balances and gas are public on TEN. So a win pays points, not ether, and every call and outcome
/// costs the same gas: nothing branches on them, and heads is 1 and tails 2, as a zero is cheaper.
contract CoinFlip is IContractTransparencyConfig, ICallbackRefundReceiver {
    event Landed(address indexed player, uint8 call, uint8 side);

    uint256 private constant LANDING_GAS = 150_000;

    ITenSystemCalls private immutable system;
    IPublicCallbacks private immutable callbacks;

    uint256 public totalFlips;
    /// Flips in the upper half and wins in the lower, so that every landing changes the slot.
    mapping(address => uint256) private scores;

    modifier onlyCallbacks() {
        require(msg.sender == address(callbacks), "NOT_THE_NETWORK");
        _;
    }

    constructor(ITenSystemCalls tenSystemCalls, IPublicCallbacks publicCallbacks) {
        system = tenSystemCalls;
        callbacks = publicCallbacks;
    }

    /// The house pays for the landings.
    receive() external payable {}

    /// Once a block is mined, any call can learn its entropy. The player's random `salt` keeps
    /// others from working out the result from that.
    function flip(uint8 call, bytes32 salt) external {
        require(call != 0 && call < 3, "HEADS_OR_TAILS");
        uint256 fee = LANDING_GAS * (block.basefee + 1);
        require(address(this).balance >= fee, "HOUSE_IS_BROKE");
        totalFlips++;
        callbacks.register{value: fee}(abi.encodeCall(this.land, (msg.sender, call, salt)));
    }

    function land(address player, uint8 call, bytes32 salt) external onlyCallbacks {
        uint8 side = 1 + (uint8(keccak256(abi.encode(system.getRandomNumber(), salt))[0]) & 1);
        uint256 wins = (call ^ side ^ 1) & 1;
        scores[player] += (1 << 128) + wins;
        emit Landed(player, call, side);
    }

    function handleRefund(uint256) external payable onlyCallbacks {}

    function myScore() external view returns (uint256 flips, uint256 wins) {
        return (scores[msg.sender] >> 128, uint128(scores[msg.sender]));
    }

    function visibilityRules() external pure returns (VisibilityConfig memory rules) {
        rules = VisibilityConfig(ContractCfg.PRIVATE, new EventLogConfig[](1));
        rules.eventLogConfigs[0] = EventLogConfig(Landed.selector, new Field[](1));
        rules.eventLogConfigs[0].visibleTo[0] = Field.TOPIC1;
    }
}
