description: The best revenue from one buyer of two goods, each worth 1, 2 or 4 with the chances 1/6, 1/2 and 1/3.
setting: ./two-goods.js
instances: { agents: 1 }
domain:
  types: [[1, 1], [1, 2], [1, 4], [2, 1], [2, 2], [2, 4], [4, 1], [4, 2], [4, 4]]
  prior: [1, 3, 2, 3, 9, 6, 2, 6, 4]
