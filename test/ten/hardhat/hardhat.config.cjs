require('ten-hardhat-plugin')

module.exports = {
  networks: {
    ten: {
      url: process.env.TEN_URL,
      chainId: 443,
      // Without it, the plugin acts only on TEN's own hosts.
      useGateway: true,
      accounts: JSON.parse(process.env.TEN_KEYS),
    },
  },
}
