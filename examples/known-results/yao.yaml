description: The best revenue from two buyers of two goods, each worth 1 or 2 with equal chances.
setting: ./two-goods.js
domain:
  types: [[1, 1], [1, 2], [2, 1], [2, 2]]
  prior: [1, 1, 1, 1]
